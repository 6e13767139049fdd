#include "support/literal_page.h"

#include <stdexcept>

#include "common/strings.h"
#include "reading/page_markup.h"
#include "reading/words.h"

namespace qrlabel::test {

double width_of(std::u32string_view text) {
  double width = 0;
  for (const char32_t c : text) {
    if (is_one_of(c, U" \tijltfI.,:;!|'[]()/-")) {
      width += 0.28;
    } else if (is_one_of(c, U"mwMW@%")) {
      width += 0.85;
    } else {
      width += is_upper_case(c) ? 0.68 : 0.55;
    }
  }
  return width;
}

DrawnPage literal_page(const std::vector<std::string>& lines, const std::string& producer,
                       double cell) {
  constexpr double left = 12;
  constexpr double padding = 3;
  DrawnPage page;
  page.size = {432, 288};
  page.habits = habits_of(producer);
  Glyph pen;
  pen.size = literal_size;
  pen.origin.y = 10;
  for (const std::string& line : lines) {
    pen.origin = {left, pen.origin.y + 1.2 * literal_size};
    for (const char32_t c : from_utf8(line)) {
      pen.text.assign(1, c);
      pen.index = static_cast<int>(c);
      pen.advance = literal_size * width_of(pen.text);
      page.glyphs.push_back(pen);
      pen.origin.x += pen.advance;
    }
  }
  if (cell > 0) {
    for (const double x : {left - padding, left + cell * literal_size + padding}) {
      page.edges.push_back({{x, 0}, {x, page.size.height}});
    }
  }
  return page;
}

Request request_on(const DrawnPage& page) {
  PageMarkup markup = read_markup(page, {});
  if (markup.requests.size() != 1) {
    throw std::runtime_error("the page has no request, or several");
  }
  return std::move(markup.requests.front());
}

std::string reading_of(const DrawnPage& page) {
  const Request request = request_on(page);
  return request.has_symbol() ? request.barcode.encoding.payload.bytes : request.problem;
}

}  // namespace qrlabel::test
