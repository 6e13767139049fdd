#include "common/strings.h"
#include "fuzz/fuzz.h"
#include "markup/near_miss.h"
#include "markup/request.h"

void qrlabel::test::fuzz(std::string_view input) {
  const std::u32string text = from_utf8(input);
  std::size_t end = 0;
  const std::vector<MarkupSpan> spans = find_markup(text);
  for (const std::string& warning : near_miss_warnings(text, spans)) {
    require_fit_to_show(warning);
  }
  for (const MarkupSpan& span : spans) {
    require(span.begin >= end && span.end > span.begin && span.end <= text.size());
    end = span.end;
    const Request request =
        make_request(span, {}, [&](const MarkupOptions& /*options*/, Request& /*request*/) {
          return std::u32string(span.payload);
        });
    require(request.has_symbol() != request.barcode.encoding.payload.bytes.empty());
    if (!request.has_symbol()) {
      require_fit_to_show(request.problem);
    }
    const Figure figure = request.figure(Dots{2}, Dots{20}, 203);
    require(figure.block.contains(figure.ink) && figure.ink.contains(figure.symbol));
    require(!request.has_symbol() || request.barcode.encoding.type == span.type);
  }
}
