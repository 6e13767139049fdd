#include "typeset/lettering.h"

#include <algorithm>
#include <cmath>

#include "layout/halftone.h"
#include "typeset/text_flow.h"

namespace qrlabel {
namespace {

Bitmap paint(Fonts& fonts, const Lettering& line) {
  const Paragraph text(line.text, fonts, {.fixed_pitch = true});
  const Paragraph::Line whole = text.line_from(0, HUGE_VAL);
  // A character from another font may be wider than was allowed for.
  const double size = std::min(line.size, line.box.width() / std::max(whole.width, 0.1));
  std::vector<PlacedGlyph> glyphs;
  place_line(text, whole, size, {(line.box.width() - whole.width * size) / 2, 1.0 * line.baseline},
             glyphs);
  GreyImage image(line.box.width(), line.box.height());
  draw_glyphs(fonts.mupdf(), glyphs, {}, image.bounds(), image);
  return halftone(image, {});
}

}  // namespace

LetterPainter letter_painter(Mupdf& mupdf) {
  return [fonts = std::make_shared<Fonts>(mupdf)](const Lettering& line) {
    return paint(*fonts, line);
  };
}

}  // namespace qrlabel
