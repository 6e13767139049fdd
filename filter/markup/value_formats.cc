#include "markup/value_formats.h"

#include <fmt/ranges.h>

#include <algorithm>
#include <array>

#include "common/error.h"
#include "common/strings.h"
#include "common/units.h"

namespace qrlabel {
namespace {

using Text = std::u32string;

bool is_digit(char32_t c) { return c >= '0' && c <= '9'; }
bool is_capital(char32_t c) { return c >= 'A' && c <= 'Z'; }

Text with_backslashes(const Text& value, std::u32string_view special) {
  Text text;
  for (const char32_t c : value) {
    text.append(special.find(c) == Text::npos ? 0 : 1, '\\');
    text.push_back(c == '\n' && special.ends_with('\n') ? 'n' : c);
  }
  return text;
}

Text as_it_is(const Text& value) { return value; }
Text for_wifi(const Text& value) { return with_backslashes(value, U"\\;,:\""); }
Text wifi_security(const Text& key) { return key.empty() ? U"nopass" : U"WPA"; }
Text for_vcard(const Text& value) { return with_backslashes(value, U"\\;,\n"); }

Text for_url(const Text& value) {
  std::string text;
  for (const char byte : to_utf8(value)) {
    const char32_t c = folded(static_cast<unsigned char>(byte));
    const bool plain =
        is_digit(c) || (c >= 'a' && c <= 'z') || std::u32string_view(U"-._~").find(c) != Text::npos;
    text += plain ? std::string(1, byte) : fmt::format("%{:02X}", static_cast<unsigned char>(byte));
  }
  return from_utf8(text);
}

/// A field of an EPC payment is one line, of limited length.
template <std::size_t most>
Text epc_line(const Text& value) {
  if (value.size() > most) {
    throw JobError("has {} characters, where a payment allows {}; shorten it", value.size(), most);
  }
  Text line = value;
  std::ranges::replace(line, U'\n', U' ');
  return line;
}

// ISO 13616: with its first four characters moved to the end, it leaves 1 when divided by 97.
Text iban(const Text& value) {
  Text text;
  for (const char32_t c : value) {
    text.append(is_white_space(c) ? 0 : 1, c >= 'a' && c <= 'z' ? c - ('a' - 'A') : c);
  }
  bool valid = text.size() >= 15 && text.size() <= 34 && is_capital(text[0]) && is_capital(text[1]);
  unsigned remainder = 0;
  for (std::size_t i = 0; valid && i < text.size(); ++i) {
    const char32_t c = text[(i + 4) % text.size()];
    valid = is_digit(c) || is_capital(c);
    remainder = (is_digit(c) ? remainder * 10 + (c - '0') : remainder * 100 + (c - 'A' + 10)) % 97;
  }
  if (!valid || remainder != 1) {
    throw JobError("is no IBAN, or its check digits are wrong; correct it");
  }
  return text;
}

/// "1,234" may be a thousand or about one, so no mark for thousands is taken.
Text euros(const Text& value) {
  if (value.empty()) {
    return value;
  }
  const std::size_t mark = std::min(value.find_first_of(U".,"), value.size());
  const Text whole = value.substr(0, mark);
  Text cents = value.substr(std::min(mark + 1, value.size()));
  if (whole.empty() || whole.size() > 9 || cents.size() > 2 ||
      !std::ranges::all_of(whole + cents, is_digit) ||
      value.find_first_of(U"123456789") == Text::npos) {
    throw JobError("is no amount from 0.01 to 999999999.99; write it like 1234.50 or 1234,50");
  }
  cents.resize(2, '0');
  return U"EUR" + whole + U'.' + cents;
}

struct Format {
  std::string_view name;
  Text (*apply)(const Text&);
};

// The first four say which edge of a placeholder stays, in a PDF.
constexpr auto formats = std::to_array<Format>({{"left", as_it_is},
                                                {"center", as_it_is},
                                                {"centre", as_it_is},
                                                {"right", as_it_is},
                                                {"url", for_url},
                                                {"wifi", for_wifi},
                                                {"security", wifi_security},
                                                {"vcard", for_vcard},
                                                {"iban", iban},
                                                {"euro", euros},
                                                {"payee", epc_line<70>},
                                                {"reference", epc_line<140>}});

/// 4 for "04".
std::optional<int> padded_width(const std::string& format) {
  return format.starts_with('0') ? parse_integer(format, 1, 40) : std::nullopt;
}

}  // namespace

void require_known_format(const Placeholder& placeholder) {
  const std::string& name = placeholder.format;
  if (!name.empty() && !padded_width(name) &&
      std::ranges::count(formats, name, &Format::name) == 0) {
    std::array<std::string_view, formats.size()> names;
    std::ranges::transform(formats, names.begin(), &Format::name);
    throw JobError("the placeholder {} cannot have the format {}; use a width such as 04, or {}",
                   quote(placeholder.name), quote(name), fmt::join(names, ", "));
  }
}

Text formatted(Text value, const Placeholder& placeholder) {
  if (const std::optional<int> width = padded_width(placeholder.format); width && !value.empty()) {
    return value.insert(0, std::max(value.size(), static_cast<std::size_t>(*width)) - value.size(),
                        '0');
  }
  const auto* format = std::ranges::find(formats, placeholder.format, &Format::name);
  try {
    return format == formats.end() ? value : format->apply(value);
  } catch (const JobError& error) {
    throw JobError("the value of {} {}", quote(placeholder.name), error.what());
  }
}

}  // namespace qrlabel
