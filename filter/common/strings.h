#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace qrlabel {

/// Of ASCII letters only, whatever the locale.
std::string lower_case(std::string_view text);
bool same_word(std::string_view a, std::string_view b);

/// Leaves out empty pieces.
std::vector<std::string> split(std::string_view text, std::string_view separators);

std::string to_utf8(std::u32string_view text);

/// Bytes that are not UTF-8 become U+FFFD.
std::u32string from_utf8(std::string_view bytes);

/// No-break and zero-width spaces included.
bool is_white_space(char32_t c);
std::u32string_view trimmed(std::u32string_view text);

/// A soft hyphen, a mark of direction and the like.
bool is_invisible(char32_t c);

/// ASCII for its full-width form, which a keyboard set to Chinese or Japanese types.
char32_t half_width(char32_t c);

/// As half_width, and lower case for an ASCII capital.
char32_t folded(char32_t c);

bool is_right_to_left(char32_t c);

/// Equal for names that differ only in letter case, white space or the form of their characters.
std::string comparable(std::string_view name);

/// Whether the bytes look like text in UTF-8 or in an encoding of one byte to a character. A
/// stray NUL does not change that.
bool reads_as_text(std::string_view bytes);

/// Safe as part of a status line or on a terminal: valid UTF-8, with nothing that controls.
std::string printable(std::string_view text);

/// The start of a user's text in quotation marks, for a message.
std::string quote(std::string_view text, std::size_t most_characters = 24);

}  // namespace qrlabel
