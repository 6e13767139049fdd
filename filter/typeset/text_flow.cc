#include "typeset/text_flow.h"

#include <cmath>

#include "input/mupdf/dot_device.h"

namespace qrlabel {

Column set_column(std::span<const Paragraph> text, TextPosition from, double font_size, Size room) {
  Column column;
  column.font_size = font_size;
  const double most_lines =
      room.width < font_size ? 0 : room.height / (line_spacing * font_size) + 1e-6;
  while (from.paragraph < text.size() &&
         static_cast<double>(column.lines.size() + 1) <= most_lines) {
    const Paragraph& paragraph = text[from.paragraph];
    const Paragraph::Line line = paragraph.line_from(from.glyph, room.width / font_size);
    column.lines.push_back({&paragraph, line});
    column.width = std::max(column.width, std::max(line.width, 1.0) * font_size);
    column.splits_word = column.splits_word || line.splits_word;
    if (line.end < paragraph.glyph_count()) {
      column.wraps = true;
      from.glyph = line.end;
    } else {
      from = {from.paragraph + 1, 0};
    }
  }
  column.complete = from.paragraph == text.size();
  column.rest = from;
  return column;
}

void place_line(const Paragraph& paragraph, const Paragraph::Line& line, double size, Point start,
                std::vector<PlacedGlyph>& glyphs) {
  for (const ShapedGlyph& glyph : paragraph.left_to_right(line)) {
    glyphs.push_back({glyph.font,
                      glyph.id,
                      size,
                      {start.x + glyph.x_offset * size, start.y - glyph.y_offset * size}});
    start.x += glyph.advance * size;
  }
}

void place_glyphs(const Column& column, const PageRect& box, std::vector<PlacedGlyph>& glyphs) {
  constexpr double ascent = 0.98;
  const double size = column.font_size;
  double baseline = box.top + ascent * size;
  for (const Column::Line& line : column.lines) {
    const double x =
        line.paragraph->right_to_left() ? box.right - line.extent.width * size : box.left;
    place_line(*line.paragraph, line.extent, size, {x, baseline}, glyphs);
    baseline += line_spacing * size;
  }
}

void draw_glyphs(Mupdf& mupdf, std::span<const PlacedGlyph> glyphs, const Transform& to_dots,
                 const DotRect& clip, GreyImage& image) {
  const Owned<fz_text> text = new_text(mupdf);
  for (const PlacedGlyph& glyph : glyphs) {
    // On whole dots, each letter looks the same wherever it stands.
    Transform place =
        Transform{glyph.size, 0, 0, -glyph.size, glyph.origin.x, glyph.origin.y}.then(to_dots);
    place.e = std::round(place.e);
    place.f = std::round(place.f);
    mupdf.call(fz_show_glyph, text.get(), glyph.font->outlines.get(), to_matrix(place), glyph.id,
               -1, 0, 0, FZ_BIDI_LTR, FZ_LANG_UNSET);
  }
  DotDevice device(mupdf, image, clip);
  const float black = 0;
  mupdf.call(fz_fill_text, device.get(), text.get(), fz_identity, fz_device_gray(mupdf.context()),
             &black, 1.0F, fz_default_color_params);
  device.finish();
}

}  // namespace qrlabel
