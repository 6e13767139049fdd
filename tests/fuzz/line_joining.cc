// Types the input on a page. Control characters move the pen and change the glyphs.
#include <array>

#include "common/strings.h"
#include "fuzz/fuzz.h"
#include "reading/page_markup.h"

void qrlabel::test::fuzz(std::string_view input) {
  DrawnPage page;
  page.size = {288, 144};
  constexpr std::array producers{"Skia/PDF", "LibreOffice", "cairo", "TeX", "PDFKit", ""};
  std::size_t producer = 0;
  Glyph pen;
  pen.origin = {10, 20};
  pen.direction = {1, 0};
  pen.size = 8;
  for (const char32_t c : from_utf8(input)) {
    switch (c) {
      case '\n': pen.origin = {10, pen.origin.y + 1.2 * pen.size}; break;
      case '\t': pen.origin.x += 30; break;
      case 1: pen.origin.x += 1; break;
      case 2: pen.origin.x -= 2; break;
      case 3: pen.origin.y -= 3; break;
      case 4: pen.size = pen.size > 20 ? 4 : 1.5 * pen.size; break;
      case 5: pen.direction = downwards(pen.direction); break;
      case 6: ++pen.text_node; break;
      case 7: pen.hidden = !pen.hidden; break;
      case 8: pen.drawn_alone = !pen.drawn_alone; break;
      case 11: page.edges.push_back({{pen.origin.x, 0}, {pen.origin.x, 144}}); break;
      case 12: page.habits = habits_of(producers.at(producer++ % producers.size())); break;
      default:
        pen.text = c == 14 || c == 15 ? U"" : c == 16 ? U"]]" : std::u32string(1, c);
        pen.added_hyphen = c == 14;
        pen.advance = c == 15 ? 0 : pen.size * (0.3 + 0.1 * (c % 4));
        page.glyphs.push_back(pen);
        pen.origin = pen.origin + pen.direction * pen.advance;
    }
  }
  const PageMarkup markup = read_markup(page, {});
  for (const std::size_t glyph : markup.glyphs) {
    require(glyph < page.glyphs.size());
  }
  for (const Request& request : markup.requests) {
    require(request.has_symbol() != request.barcode.encoding.payload.bytes.empty() &&
            !request.lines.empty());
  }
}
