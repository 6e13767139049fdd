#include "typeset/text_flow.h"

#include <algorithm>
#include <cmath>

#include "input/mupdf/dot_device.h"

namespace qrlabel {
namespace {

double line_height(const TypeStyle& type) { return type.tight ? 1.14 : 1.25; }

/// Goes on until the paragraph ends or the room does. False in the latter case.
bool add_lines(Column& column, const Paragraph& paragraph, const TypeStyle& type, double size,
               Size room) {
  const double height = paragraph.style.is_rule ? 0.6 * size : line_height(type) * size;
  const double ascent = (type.tight ? 0.88 : 0.98) * size;
  for (std::size_t& glyph = column.rest.glyph;
       room.width >= size && column.height + height <= room.height + 1e-6;) {
    const double indent =
        glyph > 0 ? std::min(paragraph.style.hanging * size, room.width - size) : 0;
    const Paragraph::Line line = paragraph.line_from(glyph, (room.width - indent) / size);
    column.lines.push_back({&paragraph, line, size, column.height, column.height + ascent,
                            column.height + height, indent});
    column.height += height;
    column.width = std::max(column.width, indent + std::max(line.width, 1.0) * size);
    column.splits_word = column.splits_word || line.splits_word;
    column.wraps += line.wraps ? 1 : 0;
    glyph = line.end;
    if (glyph == paragraph.glyph_count()) {
      return true;
    }
  }
  return false;
}

/// The largest type, up to `size`, in which the paragraph fits the room: in whole words if it can.
double size_to_fit(const Paragraph& paragraph, const TypeStyle& type, double size, Size room) {
  for (const bool whole_words : {true, false}) {
    for (int step = 0; step == 0 || size * std::pow(0.96, step) >= type.least; ++step) {
      Column trial;
      const double smaller = size * std::pow(0.96, step);
      if (add_lines(trial, paragraph, type, smaller, room) && !(whole_words && trial.splits_word)) {
        return smaller;
      }
    }
  }
  return std::min(size, type.least);
}

}  // namespace

Column set_column(std::span<const Paragraph> text, TextPosition from, const TypeStyle& type,
                  Size room) {
  Column column;
  double unused = 0;  // Of the places so far. It is kept at the end, so that nothing else moves.
  for (column.rest = from; column.rest.paragraph < text.size();
       column.rest = {column.rest.paragraph + 1, 0}) {
    const Paragraph& paragraph = text[column.rest.paragraph];
    const ParagraphStyle& style = paragraph.style;
    const double before = column.height;
    if (!style.left_out) {
      column.height += column.lines.empty() ? 0 : style.space_above * type.size;
      double size = type.size_at(style.scale);
      if (style.place) {
        size =
            size_to_fit(paragraph, type, size, {room.width, before + *style.place - column.height});
      }
      if (!add_lines(column, paragraph, type, size, room)) {
        column.height = column.lines.empty() ? 0 : column.lines.back().bottom;
        return column;
      }
    }
    unused += style.place ? *style.place - (column.height - before) : 0;
  }
  column.height += std::max(unused, 0.0);
  column.complete = true;
  return column;
}

void place_line(const Paragraph& paragraph, const Paragraph::Line& line, double size, Point start,
                std::vector<PlacedGlyph>& glyphs) {
  for (const ShapedGlyph& glyph : paragraph.left_to_right(line)) {
    const Transform to_page{size,
                            0,
                            glyph.font->slanted ? 0.2 * size : 0,
                            -size,
                            start.x + glyph.x_offset * size,
                            start.y - glyph.y_offset * size};
    glyphs.push_back({glyph.font->outlines.get(), glyph.id, to_page, glyph.font->thickened});
    start.x += glyph.advance * size;
  }
}

void place_glyphs(const Column& column, const PageRect& box, Align align, TextInk& ink) {
  // The rows of a table move together.
  double table_width = 0;
  for (const Column::Line& line : column.lines) {
    if (line.paragraph->style.has_columns || line.paragraph->style.hanging > 0) {
      table_width = std::max(table_width, line.indent + line.extent.width * line.size);
    }
  }
  for (const Column::Line& line : column.lines) {
    const ParagraphStyle& style = line.paragraph->style;
    if (style.is_rule) {
      const double middle = box.top + (line.top + line.bottom) / 2;
      ink.rules.push_back(
          PageRect{box.left, middle, box.right, middle}.grown(0, 0.035 * line.size));
      continue;
    }
    const bool in_table =
        (style.has_columns || style.hanging > 0) && !line.paragraph->right_to_left();
    const double width = in_table ? table_width : line.extent.width * line.size;
    const double x = align == Align::Center ? box.left + (box.width() - width) / 2
                     : align == Align::Right || line.paragraph->right_to_left() ? box.right - width
                                                                                : box.left;
    place_line(*line.paragraph, line.extent, line.size,
               {x + (in_table ? line.indent : 0), box.top + line.baseline}, ink.glyphs);
  }
}

std::optional<std::string> missing_glyph_warning(std::span<const PlacedGlyph> glyphs) {
  if (std::ranges::count(glyphs, 0, &PlacedGlyph::id) == 0) {
    return std::nullopt;
  }
  return "the text has a character that no installed font has, so it prints as a box or a gap; "
         "install a font for it, or leave it out";
}

void draw_rule(const PageRect& in_dots, const DotRect& clip, std::uint8_t grey, GreyImage& image) {
  DotRect dots = to_dot_rect(in_dots);
  dots = dots.joined({dots.left, dots.top, dots.left + 1, dots.top + 1}).within(clip);
  for (int y = dots.top; y < dots.bottom && !dots.empty(); ++y) {
    std::fill_n(image.row(y).begin() + dots.left, dots.width(), grey);
  }
}

void draw_glyphs(Mupdf& mupdf, std::span<const PlacedGlyph> glyphs, const Transform& to_dots,
                 const DotRect& clip, GreyImage& image, const Colour& colour) {
  const Owned<fz_text> text = new_text(mupdf);
  for (const PlacedGlyph& glyph : glyphs) {
    // On whole dots, each letter looks the same wherever it stands.
    Transform place = glyph.to_page.then(to_dots);
    place.e = std::round(place.e);
    place.f = std::round(place.f);
    const double em = std::hypot(place.a, place.b);
    for (int strike = glyph.thickened ? static_cast<int>(std::ceil(0.035 * em)) : 0; strike >= 0;
         --strike) {
      mupdf.call(fz_show_glyph, text.get(), glyph.font,
                 to_matrix(Transform::move(strike / em, 0).then(place)), glyph.id, -1, 0, 0,
                 FZ_BIDI_LTR, FZ_LANG_UNSET);
    }
  }
  DotDevice device(mupdf, image, clip);
  const bool grey = colour.rgb[0] == colour.rgb[1] && colour.rgb[1] == colour.rgb[2];
  mupdf.call(fz_fill_text, device.get(), text.get(), fz_identity,
             (grey ? fz_device_gray : fz_device_rgb)(mupdf.context()), colour.rgb.data(),
             colour.alpha, fz_default_color_params);
  device.finish();
}

}  // namespace qrlabel
