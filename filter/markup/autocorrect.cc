#include "markup/autocorrect.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "common/error.h"
#include "common/strings.h"

namespace qrlabel {
namespace {

using Text = std::u32string_view;

bool is_in(Text set, char32_t c) { return set.find(c) != Text::npos; }
bool is_quotation_mark(char32_t c) { return (c >= U'‘' && c <= U'‟') || is_in(U"«»‹›", c); }
bool is_long_dash(char32_t c) { return is_in(U"–—―", c); }
bool is_ellipsis(char32_t c) { return c == U'…'; }

bool is_arrow(char32_t c) {
  const bool wingdings = c >= 0xF0DF && c <= 0xF0F8;  // What Word makes of "-->".
  return (c >= 0x2190 && c <= 0x21FF) || (c >= 0x2794 && c <= 0x27BF) ||
         (c >= 0x27F0 && c <= 0x27FF) || (c >= 0x2B00 && c <= 0x2B0D) || wingdings;
}

/// Made of "(c)", "1/2", "+-" or ":)".
bool is_sign(char32_t c) {
  return is_in(U"©®™¼½¾±≠≤≥☺☹🙂🙁😊\uF04A\uF04B\uF04C", c);
}

struct Mark {
  bool (*matches)(char32_t);
  std::string_view name;
  bool usual_in_prose = false;  ///< Then it is suspect only in a payload that a program reads.
};

constexpr auto marks = std::to_array<Mark>({{is_quotation_mark, "a curly quotation mark"},
                                            {is_long_dash, "a long dash"},
                                            {is_ellipsis, "an ellipsis"},
                                            {is_arrow, "an arrow"},
                                            {is_sign, "a sign such as © or ½", true}});

/// The letters at the start, in lower case.
std::string first_word(Text payload) {
  const auto* const end =
      std::ranges::find_if(payload, [](char32_t c) { return folded(c) < 'a' || folded(c) > 'z'; });
  return lower_case(to_utf8(Text(payload.begin(), end)));
}

}  // namespace

// LibreOffice makes arrows of ":S:" and ":N:", with which these payloads start.
void refuse_ruined_scheme(Text payload) {
  payload = trimmed(payload);
  const std::string scheme = first_word(payload);
  const Text rest = payload.substr(scheme.size());
  if ((scheme != "wifi" && scheme != "mecard") || rest.empty()) {
    return;
  }
  const bool has_fields = is_in(rest, ';');
  if (is_in(U"↓↑", rest.front()) || (is_arrow(rest.front()) && has_fields)) {
    throw JobError(
        "AutoCorrect has made an arrow of the letter and colons that follow {}; turn AutoCorrect "
        "off, and type them again",
        scheme == "wifi" ? "WIFI" : "MECARD");
  }
}

void check_autocorrect(Text payload, Request& request) {
  refuse_ruined_scheme(payload);
  payload = trimmed(payload);
  const Text rest = payload.substr(first_word(payload).size());
  const bool for_program = rest.size() > 1 && rest[0] == ':' && !is_white_space(rest[1]);
  std::vector<std::string_view> found;
  for (const Mark& mark : marks) {
    if ((for_program || !mark.usual_in_prose) && std::ranges::any_of(payload, mark.matches)) {
      found.push_back(mark.name);
    }
  }
  if (!found.empty()) {
    request.warnings.push_back(fmt::format(
        "the payload holds {}, which AutoCorrect may have put in place of what you typed; if so, "
        "turn AutoCorrect off and type it again, and if not, write it as \\u{{N}} with escape",
        fmt::join(found, " and ")));
  }
}

}  // namespace qrlabel
