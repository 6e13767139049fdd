#include "web/form.h"

#include <fmt/core.h>

#include <algorithm>
#include <charconv>

#include "common/strings.h"
#include "web/limits.h"

namespace qrlabel::web {
namespace {

constexpr std::size_t nowhere = std::string_view::npos;

/// Removes and returns all up to the separator, or all if there is none.
std::string_view take_until(std::string_view& text, std::string_view separator) {
  const std::string_view taken = text.substr(0, text.find(separator));
  text.remove_prefix(std::min(text.size(), taken.size() + separator.size()));
  return taken;
}

void require_room_after(std::size_t fields) {
  if (fields >= limits::form_fields) {
    throw Refusal(413, fmt::format("the form is over the limit of {} fields; send CSV or JSON",
                                   limits::form_fields));
  }
}

[[noreturn]] void reject_multipart() {
  throw Refusal(400, "the multipart form is cut short or damaged; send it again");
}

/// From a header such as: form-data; name="a"; filename=b
std::optional<std::string> parameter_of(std::string_view header, std::string_view wanted) {
  take_until(header, ";");
  while (!header.empty()) {
    header.remove_prefix(std::min(header.find_first_not_of(" \t;"), header.size()));
    const std::string_view name = take_until(header, "=");
    const bool quoted = header.starts_with('"');
    header.remove_prefix(quoted ? 1 : 0);
    const std::string_view value = take_until(header, quoted ? "\"" : ";");
    if (same_word(name, wanted)) {
      return std::string(value);
    }
  }
  return std::nullopt;
}

/// `part` begins with the line end of its boundary.
FormPart read_part(std::string_view part) {
  const std::size_t gap = part.substr(0, limits::head_bytes).find("\r\n\r\n");
  if (gap == nowhere) {
    reject_multipart();
  }
  for (const std::string& header : split(part.substr(0, gap), "\r\n")) {
    const std::optional<std::string> name = parameter_of(header, "name");
    if (name && lower_case(header).starts_with("content-disposition:")) {
      return {*name, parameter_of(header, "filename"), std::string(part.substr(gap + 4))};
    }
  }
  reject_multipart();
}

}  // namespace

std::string percent_decoded(std::string_view text) {
  std::string bytes;
  for (std::size_t i = 0; i < text.size(); ++i) {
    auto byte = static_cast<unsigned char>(text[i]);
    if (byte == '%') {
      const char* digits = text.data() + i + 1;
      if (text.size() - i < 3 || std::from_chars(digits, digits + 2, byte, 16).ptr != digits + 2) {
        throw Refusal(400, "a % in the address or the form has no two hex digits; write it as %25");
      }
      i += 2;
    }
    bytes += static_cast<char>(byte);
  }
  return bytes;
}

Pairs read_urlencoded(std::string_view text) {
  const auto decoded = [](std::string_view part) {
    std::string spaced(part);
    std::ranges::replace(spaced, '+', ' ');
    return percent_decoded(spaced);
  };
  Pairs pairs;
  while (!text.empty()) {
    if (std::string_view pair = take_until(text, "&"); !pair.empty()) {
      require_room_after(pairs.size());
      const std::string_view name = take_until(pair, "=");
      pairs.emplace_back(decoded(name), decoded(pair));
    }
  }
  return pairs;
}

std::vector<FormPart> read_multipart(std::string_view body, std::string_view type) {
  constexpr std::size_t longest_boundary = 70;  // RFC 2046.
  const std::string boundary = parameter_of(type, "boundary").value_or("");
  if (boundary.empty() || boundary.size() > longest_boundary) {
    reject_multipart();
  }
  take_until(body, "--" + boundary);
  std::vector<FormPart> parts;
  while (!body.starts_with("--")) {
    require_room_after(parts.size());
    parts.push_back(read_part(take_until(body, "\r\n--" + boundary)));
  }
  return parts;
}

}  // namespace qrlabel::web
