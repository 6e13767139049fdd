#include "reading/words.h"

#include <unicode/uchar.h>

#include <algorithm>

#include "common/strings.h"

namespace qrlabel {
namespace {

using Text = std::u32string_view;

constexpr std::size_t longest_word = 24;
constexpr std::size_t longest_number = 12;

template <typename Test>
Text prefix_where(Text text, Test test) {
  return {text.begin(), std::ranges::find_if_not(text, test)};
}

template <typename Test>
Text suffix_where(Text text, Test test) {
  return {std::find_if_not(text.rbegin(), text.rend(), test).base(), text.end()};
}

bool is_ink(char32_t c) { return !is_white_space(c); }

}  // namespace

bool is_letter(char32_t c) { return u_isalpha(static_cast<UChar32>(c)) != 0; }
bool is_digit(char32_t c) { return u_isdigit(static_cast<UChar32>(c)) != 0; }
bool is_lower_case(char32_t c) { return u_islower(static_cast<UChar32>(c)) != 0; }
bool is_upper_case(char32_t c) { return u_isupper(static_cast<UChar32>(c)) != 0; }

bool is_letter_or_digit(char32_t c) {
  return (U_GET_GC_MASK(static_cast<UChar32>(c)) & (U_GC_L_MASK | U_GC_M_MASK | U_GC_N_MASK)) != 0;
}

bool is_one_of(char32_t c, Text set) { return set.find(c) != Text::npos; }

bool is_unspaced_script(char32_t c) {
  const auto code = static_cast<UChar32>(c);
  const int width = u_getIntPropertyValue(code, UCHAR_EAST_ASIAN_WIDTH);
  return width == U_EA_WIDE || width == U_EA_FULLWIDTH || width == U_EA_HALFWIDTH ||
         u_getIntPropertyValue(code, UCHAR_LINE_BREAK) == U_LB_COMPLEX_CONTEXT;
}

bool has_white_space(Text text) { return std::ranges::any_of(text, is_white_space); }

Text first_token(Text text) { return prefix_where(text, is_ink); }
Text last_token(Text text) { return suffix_where(text, is_ink); }

int count_tokens(Text text) {
  int count = 0;
  for (text = trimmed(text); !text.empty(); text = trimmed(text.substr(first_token(text).size()))) {
    ++count;
  }
  return count;
}

Text leading_run(Text text) { return prefix_where(text, is_letter_or_digit); }
Text trailing_run(Text text) { return suffix_where(text, is_letter_or_digit); }

bool is_word(Text token) {
  token.remove_prefix(std::min(token.find_first_not_of(U"(\"'\u201C\u2018#$€£"), token.size()));
  token = token.substr(0, token.find_last_not_of(U",.;:!?)\"'%\u201D\u2019") + 1);
  const std::size_t longest = std::ranges::any_of(token, is_digit) ? longest_number : longest_word;
  return !token.empty() && token.size() <= longest && std::ranges::all_of(token, [](char32_t c) {
    return is_letter_or_digit(c) || is_one_of(c, U"-'./&#°\u2019\u2013");
  });
}

bool is_plain_word(Text run) {
  return run.size() >= 2 && run.size() <= longest_word && std::ranges::all_of(run, is_letter) &&
         (std::ranges::none_of(run.substr(1), is_upper_case) ||
          std::ranges::none_of(run, is_lower_case));
}

}  // namespace qrlabel
