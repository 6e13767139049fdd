// Text that was probably meant as markup, and is none.
#pragma once

#include <span>
#include <string>
#include <string_view>
#include <vector>

#include "markup/scanner.h"

namespace qrlabel {

/// Neither markup nor a near miss can be in text that has no such character.
bool may_hold_markup(char32_t c);

/// Each as "cause; remedy". `spans` is what find_markup gave for `text`.
std::vector<std::string> near_miss_warnings(std::u32string_view text,
                                            std::span<const MarkupSpan> spans);

}  // namespace qrlabel
