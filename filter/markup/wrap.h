#pragma once

#include <span>
#include <string>

#include "markup/options.h"

namespace qrlabel {

/// What a line break stands for.
std::u32string_view separator(Wrap wrap);

/// As wrap= takes it.
std::string_view name_of(Wrap wrap);

/// Joins the lines of a payload as `wrap` says.
std::u32string join_lines(std::span<const std::u32string> lines, Wrap wrap);

}  // namespace qrlabel
