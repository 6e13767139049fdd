// From the characters that a font reports to those that the user typed.
#pragma once

#include <span>
#include <string>

namespace qrlabel {

/// Puts the texts of glyphs, given from left to right, in the order in which they were typed.
/// Throws JobError if two orders would look the same.
std::u32string in_typed_order(std::span<const std::u32string> glyph_texts);

/// Throws JobError if the font has lost a character.
void require_none_lost(std::u32string_view reported);

/// Undoes ligatures and other forms that only fonts use. Throws JobError if a character was lost.
std::u32string as_typed(std::u32string_view reported);

/// Throws JobError for "http" with its "tt" ligature reported as some other character, or as none.
/// `any_letter` is for an application that is known to do so.
void refuse_garbled_scheme(std::u32string_view text, bool any_letter);

}  // namespace qrlabel
