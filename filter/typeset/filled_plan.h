// Markdown and TextFit=Fill: type and symbols share the whole label.
#pragma once

#include "typeset/text_room.h"

namespace qrlabel {

/// The plan that looks best. It splits a word only if all would.
std::optional<Plan> filled_plan(const TextRoom& room, Blocks blocks, const Wishes& wishes);

}  // namespace qrlabel
