#include "reading/payload_grammar.h"

#include <algorithm>
#include <array>

#include "common/strings.h"
#include "reading/words.h"

namespace qrlabel {
namespace {

using Text = std::u32string_view;

std::string start_of(Text text) { return lower_case(to_utf8(text.substr(0, 32))); }

/// "example.com/stock" and "desk@example.com", but not "12.5/20" or "No.7".
bool starts_with_host(Text text) {
  const std::size_t slash = text.find('/');
  Text host = text.substr(0, slash);
  if (const std::size_t port = host.find_last_not_of(U"0123456789");
      port != Text::npos && host[port] == ':') {
    host = host.substr(0, port);
  }
  const Text domain = host.substr(host.rfind('.') + 1);
  return (slash != Text::npos || is_one_of('@', host)) && domain.size() >= 2 &&
         domain.size() < host.size() && std::ranges::all_of(domain, is_lower_case) &&
         std::ranges::all_of(
             host, [](char32_t c) { return is_letter_or_digit(c) || is_one_of(c, U".-_+@"); });
}

/// Calls visit(index, inside) for each character; the quotation marks count as outside.
template <typename Visit>
bool walk_json(Text json, Visit visit) {
  bool inside = false;
  bool escaped = false;
  for (std::size_t i = 0; i < json.size(); ++i) {
    const bool quote = json[i] == '"' && !escaped;
    escaped = inside && !escaped && json[i] == '\\';
    visit(i, inside && !quote);
    inside = inside != quote;
  }
  return inside;
}

}  // namespace

PayloadKind kind_of_payload(Text text) {
  const std::string start = start_of(text);
  if (start.starts_with("wifi:") || start.starts_with("mecard:")) {
    return PayloadKind::Record;
  }
  if (start.starts_with("begin:v")) {
    return PayloadKind::Card;
  }
  if ((start.starts_with("{\"") && text.ends_with('}')) ||
      (start.starts_with("[{\"") && text.ends_with(']'))) {
    return PayloadKind::Json;
  }
  const bool address = starts_with_scheme(text) || starts_with_host(text);
  return address && !has_white_space(text) ? PayloadKind::Address : PayloadKind::Other;
}

bool starts_with_scheme(Text text) {
  const std::string start = start_of(text);
  const std::size_t end = start.find_first_not_of("abcdefghijklmnopqrstuvwxyz+");
  return (end != 0 && end != std::string::npos && start.compare(end, 3, "://") == 0) ||
         start.starts_with("www.") || start.starts_with("mailto:") || start.starts_with("urn:");
}

bool starts_with_card_property(Text line) {
  constexpr auto names = std::to_array<Text>(
      {U"ADR",     U"BDAY",     U"BEGIN", U"DESCRIPTION", U"DTEND",  U"DTSTAMP",
       U"DTSTART", U"EMAIL",    U"END",   U"FN",          U"GEO",    U"LOCATION",
       U"N",       U"NICKNAME", U"NOTE",  U"ORG",         U"PRODID", U"ROLE",
       U"SUMMARY", U"TEL",      U"TITLE", U"UID",         U"URL",    U"VERSION"});
  const std::size_t end = line.find_first_of(U":;");
  return end != Text::npos && std::ranges::find(names, line.substr(0, end)) != names.end();
}

bool is_inside_uuid(Text text, std::size_t offset) {
  constexpr Text form = U"xxxxxxxx-xxxx-xxxx-xxxx-xxxxxxxxxxxx";
  const auto fits = [](char32_t wanted, char32_t c) {
    return wanted == '-' ? c == '-' : is_one_of(c, U"0123456789abcdefABCDEF");
  };
  for (std::size_t at = offset - std::min(offset, form.size() - 1); at < offset; ++at) {
    if (std::ranges::equal(form, text.substr(at, form.size()), fits)) {
      return true;
    }
  }
  return false;
}

std::optional<RecordField> record_field_round(Text record, std::size_t offset) {
  for (std::size_t begin = record.find(':') + 1; begin < offset;) {
    std::size_t end = begin;
    while (end < record.size() && record[end] != ';') {
      end += record[end] == '\\' ? 2U : 1U;
    }
    const Text field = record.substr(begin, end - begin);
    const std::size_t value = field.find(':') + 1;
    if (offset > begin + value && offset < end) {
      return RecordField{field.substr(0, std::max<std::size_t>(value, 1) - 1), field.substr(value)};
    }
    begin = end + 1;
  }
  return std::nullopt;
}

bool is_inside_json_string(Text json, std::size_t offset) {
  return walk_json(json.substr(0, offset), [](std::size_t, bool) {});
}

bool is_compact_json(Text json, std::size_t first_break) {
  bool spaced = false;
  int colons = 0;
  walk_json(json, [&](std::size_t i, bool inside) {
    spaced = spaced || (!inside && is_white_space(json[i]));
    colons += !inside && json[i] == ':' && i + 1 != first_break ? 1 : 0;
  });
  return !spaced && colons > 0;
}

}  // namespace qrlabel
