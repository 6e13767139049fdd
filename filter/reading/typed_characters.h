// From the characters that a font reports to those that the user typed.
#pragma once

#include <span>
#include <string>

namespace qrlabel {

/// Puts the texts of glyphs, given from left to right, in the order in which they were typed.
/// Throws JobError if two orders would look the same.
std::u32string in_typed_order(std::span<const std::u32string> glyph_texts);

/// Undoes ligatures and other forms that only fonts use. Throws JobError if a character was lost.
std::u32string as_typed(std::u32string_view reported);

}  // namespace qrlabel
