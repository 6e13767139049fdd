#include "markup/payload_pattern.h"

#include <algorithm>
#include <utility>

#include "common/error.h"
#include "common/strings.h"

namespace qrlabel {
namespace {

using Text = std::u32string_view;

constexpr Text decimal_digits = U"0123456789";

/// As in "4.00638E+12".
bool is_in_scientific_notation(Text value) {
  const std::size_t e = value.find_first_of(U"Ee");
  return e != Text::npos && e > 0 && value.size() > e + 2 && value[e + 1] == '+' &&
         value.substr(0, e).find_first_not_of(U"0123456789.,") == Text::npos &&
         value.find_first_not_of(decimal_digits, e + 2) == Text::npos;
}

bool has_gs1_identifier(Text value) {
  for (std::size_t at = 0; (at = value.find('(', at)) != Text::npos; ++at) {
    const std::size_t end = value.find_first_not_of(decimal_digits, at + 1);
    if (end != Text::npos && end - at > 2 && end - at < 6 && value[end] == ')') {
      return true;
    }
  }
  return false;
}

/// The format that a value needs so as not to end its field of the payload, if it needs one.
std::string_view missing_format(const PayloadPattern& pattern, Text value) {
  const std::string start = lower_case(to_utf8(pattern.text.substr(0, 11)));
  if (start.starts_with("wifi:") || start.starts_with("mecard:")) {
    return value.find_first_of(U"\\;") != Text::npos ? "wifi" : "";
  }
  return start == "begin:vcard" && value.find_first_of(U"\\;\n") != Text::npos ? "vcard" : "";
}

void check_value(const PayloadPattern& pattern, const Placeholder& placeholder, Text value,
                 const Row& row, Request& request) {
  const auto warn = [&](std::string_view message) {
    request.warnings.push_back(fmt::format("the value of {} {}", quote(placeholder.name), message));
  };
  if (pattern.options.symbol.gs1 && pattern.text.starts_with('(') && has_gs1_identifier(value)) {
    throw JobError(
        "the value of {} has digits in brackets, which would start another GS1 field; remove them",
        quote(placeholder.name));
  }
  if (is_in_scientific_notation(value)) {
    constexpr const char* message =
        "is in scientific notation, so a spreadsheet has probably lost some of its digits; format "
        "the column as text, and enter it again";
    if (facts_of(pattern.options.symbol.type).digits > 0) {
      throw JobError("the value of {} {}", quote(placeholder.name), message);
    }
    warn(message);
  } else if (value.empty() && !placeholder.fallback) {
    warn(fmt::format("is empty; fill it in, or write {{{{{}?}}}} if it may be",
                     printable(placeholder.name)));
  } else if (const std::string_view format = missing_format(pattern, value);
             !format.empty() && placeholder.format.empty()) {
    warn(fmt::format("has a sign that ends its field of the payload; write {{{{{}:{}}}}}",
                     printable(placeholder.name), format));
  }
  if (row.guessed_encoding && std::ranges::any_of(value, [](char32_t c) { return c >= 0x80; })) {
    warn("was read as Windows-1252; if that is wrong, name its encoding with -o TextEncoding=NAME");
  }
}

}  // namespace

Request filled(Request request, const Row& row, const MarkupSettings& settings) {
  const std::shared_ptr<const PayloadPattern> pattern = std::exchange(request.pattern, nullptr);
  if (!pattern) {
    return request;
  }
  request.fail_on_error([&] {
    std::string written;
    std::size_t done = 0;
    for (const Placeholder& placeholder : pattern->placeholders) {
      const std::u32string value = row.value_of(placeholder);
      check_value(*pattern, placeholder, value, row, request);
      written += to_utf8(Text(pattern->text).substr(done, placeholder.begin - done));
      for (const char c : to_utf8(value)) {
        written.append(c == '\\' && pattern->options.notation == Notation::Escaped ? 2 : 1, c);
      }
      done = placeholder.end;
    }
    written += to_utf8(Text(pattern->text).substr(done));
    if (written.empty()) {
      const Placeholder& most_needed = *std::ranges::min_element(
          pattern->placeholders, {}, [](const Placeholder& p) { return p.fallback.has_value(); });
      throw JobError("the payload is empty, since {} is; fill it in", quote(most_needed.name));
    }
    request.set_payload(written, pattern->options, settings);
  });
  return request;
}

}  // namespace qrlabel
