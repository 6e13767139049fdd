// A word processor replaces some characters as they are typed, and few people notice.
#pragma once

#include <string_view>

#include "markup/request.h"

namespace qrlabel {

/// Warns of characters that AutoCorrect may have put into the payload, and quotes no others.
/// Throws JobError if it has surely ruined the payload, as in "WIFI↓".
void check_autocorrect(std::u32string_view payload, Request& request);

}  // namespace qrlabel
