#include "markup/placeholder.h"

#include <array>

#include "common/error.h"
#include "common/strings.h"
#include "common/units.h"
#include "markup/scanner.h"
#include "markup/value_formats.h"

namespace qrlabel {
namespace {

using Text = std::u32string_view;

/// 0 for "today", and 3 for "today+3".
std::optional<int> days_from_today(std::string_view key) {
  if (key == "today") {
    return 0;
  }
  return key.starts_with("today+") ? parse_integer(key.substr(6), 0, 36'500) : std::nullopt;
}

std::u32string date_text(std::tm date, int days_later, const std::string& format) {
  date.tm_mday += days_later;
  const std::time_t seconds = timegm(&date);  // In UTC every day is as long as the next.
  gmtime_r(&seconds, &date);
  std::array<char, 200> text{};
  const char* pattern = format.find('%') == std::string::npos ? "%Y-%m-%d" : format.c_str();
  return from_utf8({text.data(), std::strftime(text.data(), text.size(), pattern, &date)});
}

Placeholder parse(Text inner) {
  std::u32string text(inner);
  std::erase(text, line_break);
  Placeholder placeholder;
  if (const std::size_t colon = text.find(':'); colon != Text::npos) {
    placeholder.format = to_utf8(trimmed(Text(text).substr(colon + 1)));
    text.resize(colon);
  }
  if (const std::size_t mark = text.find('?'); mark != Text::npos) {
    placeholder.fallback = trimmed(Text(text).substr(mark + 1));
    text.resize(mark);
  }
  placeholder.name = to_utf8(trimmed(text));
  placeholder.key = comparable(placeholder.name);
  if (placeholder.key.empty()) {
    throw JobError("the template has a placeholder with no name; write {{{{NAME}}}}");
  }
  if (!days_from_today(placeholder.key) || placeholder.format.find('%') == std::string::npos) {
    placeholder.format = lower_case(placeholder.format);
    require_known_format(placeholder);
  }
  return placeholder;
}

}  // namespace

bool Placeholder::is_built_in() const { return key == "n" || days_from_today(key); }

std::vector<Placeholder> find_placeholders(Text text) {
  constexpr std::array<char32_t, 4> stops{'{', '}', '\n', flow_end};
  std::vector<Placeholder> found;
  for (std::size_t at = 0; (at = text.find(U"{{", at)) != Text::npos; at = found.back().end) {
    while (text.substr(at + 2).starts_with('{')) {
      ++at;  // As in JSON, where a value may stand first in an object.
    }
    const std::size_t close = text.find_first_of(Text(stops.data(), stops.size()), at + 2);
    if (close == Text::npos || !text.substr(close).starts_with(U"}}")) {
      std::u32string start(text.substr(at, std::min<std::size_t>(close - at, 16)));
      std::erase(start, line_break);
      throw JobError("the template's placeholder {} never closes; end it with }}}}",
                     quote(to_utf8(start)));
    }
    found.push_back(parse(text.substr(at + 2, close - at - 2)));
    found.back().begin = at;
    found.back().end = close + 2;
  }
  return found;
}

std::u32string Row::value_of(const Placeholder& placeholder) const {
  std::u32string value;
  if (const auto given = values.find(placeholder.key); given != values.end()) {
    value = given->second;
  } else if (const std::optional<int> days = days_from_today(placeholder.key)) {
    value = date_text(today, *days, placeholder.format);
  } else if (placeholder.key == "n") {
    value = from_utf8(std::to_string(count));
  }
  return formatted(value.empty() ? placeholder.fallback.value_or(U"") : value, placeholder);
}

}  // namespace qrlabel
