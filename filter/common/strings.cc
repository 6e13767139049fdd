#include "common/strings.h"

#include <unicode/normalizer2.h>
#include <unicode/uchar.h>
#include <unicode/unistr.h>

#include <algorithm>

namespace qrlabel {

std::string lower_case(std::string_view text) {
  std::string result(text);
  for (char& c : result) {
    c = c >= 'A' && c <= 'Z' ? static_cast<char>(c - 'A' + 'a') : c;
  }
  return result;
}

bool same_word(std::string_view a, std::string_view b) {
  return a.size() == b.size() && lower_case(a) == lower_case(b);
}

std::vector<std::string> split(std::string_view text, std::string_view separators) {
  std::vector<std::string> pieces;
  for (std::size_t start = 0; start < text.size();) {
    const std::size_t end = std::min(text.find_first_of(separators, start), text.size());
    if (end > start) {
      pieces.emplace_back(text.substr(start, end - start));
    }
    start = end + 1;
  }
  return pieces;
}

std::string to_utf8(std::u32string_view text) {
  std::string bytes;
  icu::UnicodeString::fromUTF32(reinterpret_cast<const UChar32*>(text.data()),
                                static_cast<int>(text.size()))
      .toUTF8String(bytes);
  return bytes;
}

std::u32string from_utf8(std::string_view bytes) {
  const auto utf16 = icu::UnicodeString::fromUTF8({bytes.data(), static_cast<int>(bytes.size())});
  std::u32string text;
  for (int i = 0; i < utf16.length(); i = utf16.moveIndex32(i, 1)) {
    text.push_back(static_cast<char32_t>(utf16.char32At(i)));
  }
  return text;
}

bool is_white_space(char32_t c) {
  if (c < 0x80) {
    return c == ' ' || (c >= '\t' && c <= '\r');
  }
  return c == 0x200B || c == 0xFEFF || u_isUWhiteSpace(static_cast<UChar32>(c)) != 0;
}

std::u32string_view trimmed(std::u32string_view text) {
  while (!text.empty() && is_white_space(text.front())) {
    text.remove_prefix(1);
  }
  while (!text.empty() && is_white_space(text.back())) {
    text.remove_suffix(1);
  }
  return text;
}

bool is_invisible(char32_t c) {
  return c >= 0x80 &&
         u_hasBinaryProperty(static_cast<UChar32>(c), UCHAR_DEFAULT_IGNORABLE_CODE_POINT) != 0;
}

char32_t half_width(char32_t c) { return c >= U'！' && c <= U'～' ? c - U'！' + '!' : c; }

char32_t folded(char32_t c) {
  c = half_width(c);
  return c >= 'A' && c <= 'Z' ? c + ('a' - 'A') : c;
}

bool is_right_to_left(char32_t c) {
  constexpr char32_t hebrew = 0x590;  // The first such script.
  const UCharDirection direction =
      c < hebrew ? U_LEFT_TO_RIGHT : u_charDirection(static_cast<UChar32>(c));
  return direction == U_RIGHT_TO_LEFT || direction == U_RIGHT_TO_LEFT_ARABIC;
}

std::string comparable(std::string_view name) {
  UErrorCode status = U_ZERO_ERROR;
  const icu::Normalizer2* normalizer = icu::Normalizer2::getNFKCCasefoldInstance(status);
  if (normalizer == nullptr) {
    throw std::bad_alloc();
  }
  std::string bytes;
  normalizer
      ->normalize(icu::UnicodeString::fromUTF8({name.data(), static_cast<int>(name.size())}),
                  status)
      .toUTF8String(bytes);
  std::u32string characters = from_utf8(bytes);
  std::erase_if(characters, is_white_space);
  return to_utf8(characters);
}

bool reads_as_text(std::string_view bytes) {
  constexpr std::u32string_view usual_controls = U"\t\n\v\f\r\x1A\x1B";
  std::size_t zeros = 0;
  std::size_t not_utf8 = 0;
  for (const char32_t c : from_utf8(bytes)) {
    if (c != 0 && c < ' ' && usual_controls.find(c) == std::u32string_view::npos) {
      return false;
    }
    zeros += c == 0 ? 1 : 0;
    not_utf8 += c == 0xFFFD ? 1 : 0;
  }
  return 3 * zeros <= bytes.size() && 8 * not_utf8 <= bytes.size();
}

std::string printable(std::string_view text) {
  constexpr auto controls = U_GC_CC_MASK | U_GC_CF_MASK | U_GC_ZL_MASK | U_GC_ZP_MASK;
  std::u32string characters = from_utf8(text);
  for (char32_t& c : characters) {
    if ((U_GET_GC_MASK(static_cast<UChar32>(c)) & controls) != 0) {
      c = is_white_space(c) ? U' ' : U'\uFFFD';
    }
  }
  return to_utf8(characters);
}

std::string quote(std::string_view text, std::size_t most_characters) {
  const std::u32string characters = from_utf8(text.substr(0, 4 * most_characters + 4));
  const bool cut = characters.size() > most_characters;
  return '"' + printable(to_utf8(characters.substr(0, most_characters))) + (cut ? "...\"" : "\"");
}

}  // namespace qrlabel
