// A template's payload, and after the first line feed the value of every placeholder.
#include "common/strings.h"
#include "fuzz/fuzz.h"
#include "markup/payload_pattern.h"

void qrlabel::test::fuzz(std::string_view input) {
  const std::size_t line_end = std::min(input.find('\n'), input.size());
  const std::u32string payload = from_utf8(input.substr(0, line_end));
  const std::u32string value = from_utf8(input.substr(std::min(line_end + 1, input.size())));
  Row row;
  std::size_t end = 0;
  for (const Placeholder& placeholder : find_placeholders(payload)) {
    require(placeholder.begin >= end && placeholder.end > placeholder.begin &&
            placeholder.end <= payload.size());
    end = placeholder.end;
    row.values[placeholder.key] = value;
  }
  MarkupSettings settings;
  settings.is_template = true;
  const auto read = [&](const MarkupOptions& /*options*/, Request& /*request*/) {
    return std::u32string(payload);
  };
  const Request request =
      filled(make_request({0, payload.size(), {}, payload}, settings, read), row, settings);
  if (!request.has_symbol()) {
    require_fit_to_show(request.problem);
  } else if (payload == U"{{v}}") {
    require(request.barcode.encoding.payload.bytes == to_utf8(value));
  }
}
