#include "common/strings.h"
#include "fuzz/fuzz.h"
#include "markup/request.h"

void qrlabel::test::fuzz(std::string_view input) {
  const std::u32string text = from_utf8(input);
  std::size_t end = 0;
  for (const MarkupSpan& span : find_markup(text)) {
    require(span.begin >= end && span.end > span.begin && span.end <= text.size());
    end = span.end;
    const Request request = make_request(
        span, {}, [&](const MarkupOptions& /*options*/) { return std::u32string(span.payload); });
    require(request.has_symbol() != request.barcode.encoding.payload.bytes.empty());
    if (!request.has_symbol()) {
      require_fit_to_show(request.problem);
    }
  }
}
