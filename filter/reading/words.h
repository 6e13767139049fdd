// The shapes of words, and the places where applications wrap a line.
#pragma once

#include <string_view>

namespace qrlabel {

bool is_letter(char32_t c);
bool is_digit(char32_t c);
bool is_lower_case(char32_t c);
bool is_upper_case(char32_t c);
bool is_letter_or_digit(char32_t c);  ///< Accents included.
bool is_one_of(char32_t c, std::u32string_view set);

/// Scripts such as Chinese and Thai, which are set without spaces.
bool is_unspaced_script(char32_t c);

bool has_white_space(std::u32string_view text);

/// A token is what stands between white space.
std::u32string_view first_token(std::u32string_view text);
std::u32string_view last_token(std::u32string_view text);
int count_tokens(std::u32string_view text);

/// The letters and digits at either end of the text.
std::u32string_view leading_run(std::u32string_view text);
std::u32string_view trailing_run(std::u32string_view text);

/// A token as prose has them: "valve", "4B", "(well-known),".
bool is_word(std::u32string_view token);

/// Letters alone, cased as in "valve", "Valve" or "VALVE".
bool is_plain_word(std::u32string_view run);

}  // namespace qrlabel
