// Paragraphs set into a column, and drawn.
#pragma once

#include <array>
#include <span>
#include <vector>

#include "common/image.h"
#include "common/settings.h"
#include "typeset/paragraph.h"

namespace qrlabel {

struct TypeStyle {
  double size;          ///< Of the body, in points.
  double contrast = 1;  ///< How much of their usual lead over the body headings get.
  bool tight = false;   ///< Lines stand closer, as suits large type.
  double least = 0;     ///< The size to which a value that outgrows its place may shrink.

  [[nodiscard]] double size_at(double scale) const { return size * (1 + (scale - 1) * contrast); }
};

struct TextPosition {
  std::size_t paragraph = 0;
  std::size_t glyph = 0;
};

struct Column {
  struct Line {
    const Paragraph* paragraph;
    Paragraph::Line extent;
    double size;
    double top;
    double baseline;
    double bottom;
    double indent;
  };

  std::vector<Line> lines;
  double width = 0;  ///< Of the longest line, but no column is narrower than an em.
  double height = 0;
  int wraps = 0;
  bool splits_word = false;
  bool complete = false;
  TextPosition rest;  ///< Where the text goes on, unless it is complete.
};

/// As many lines as fit the room. A paragraph that has a place is set smaller if it outgrows that.
Column set_column(std::span<const Paragraph> text, TextPosition from, const TypeStyle& type,
                  Size room);

struct PlacedGlyph {
  fz_font* font;
  int id;
  Transform to_page;  ///< From ems.
  bool thickened = false;
};

struct TextInk {
  std::vector<PlacedGlyph> glyphs;
  std::vector<PageRect> rules;
};

/// `start` is the left end of the baseline.
void place_line(const Paragraph& paragraph, const Paragraph::Line& line, double size, Point start,
                std::vector<PlacedGlyph>& glyphs);

/// With Align::Left, right-to-left paragraphs keep to the right edge of the box.
void place_glyphs(const Column& column, const PageRect& box, Align align, TextInk& ink);

/// "cause; remedy", if one of them stands for a character that no font has.
std::optional<std::string> missing_glyph_warning(std::span<const PlacedGlyph> glyphs);

/// Level or upright, and at least one dot thick.
void draw_rule(const PageRect& in_dots, const DotRect& clip, std::uint8_t grey, GreyImage& image);

struct Colour {
  std::array<float, 3> rgb{};
  float alpha = 1;
};

void draw_glyphs(Mupdf& mupdf, std::span<const PlacedGlyph> glyphs, const Transform& to_dots,
                 const DotRect& clip, GreyImage& image, const Colour& colour = {});

}  // namespace qrlabel
