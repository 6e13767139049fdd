// Paragraphs set into a column, and drawn.
#pragma once

#include <span>
#include <vector>

#include "common/image.h"
#include "typeset/paragraph.h"

namespace qrlabel {

constexpr double line_spacing = 1.25;

struct TextPosition {
  std::size_t paragraph = 0;
  std::size_t glyph = 0;
};

struct Column {
  struct Line {
    const Paragraph* paragraph;
    Paragraph::Line extent;
  };

  std::vector<Line> lines;
  double font_size = 0;
  double width = 0;  ///< Of the longest line, but no column is narrower than an em.
  bool wraps = false;
  bool splits_word = false;
  bool complete = false;
  TextPosition rest;  ///< Where the text goes on, unless it is complete.

  [[nodiscard]] double height() const {
    return static_cast<double>(lines.size()) * line_spacing * font_size;
  }
};

/// As many lines as fit the room.
Column set_column(std::span<const Paragraph> text, TextPosition from, double font_size, Size room);

struct PlacedGlyph {
  const Font* font;
  int id;
  double size;
  Point origin;
};

/// `start` is the left end of the baseline.
void place_line(const Paragraph& paragraph, const Paragraph::Line& line, double size, Point start,
                std::vector<PlacedGlyph>& glyphs);

/// Right-to-left paragraphs keep to the right edge of the box.
void place_glyphs(const Column& column, const PageRect& box, std::vector<PlacedGlyph>& glyphs);

void draw_glyphs(Mupdf& mupdf, std::span<const PlacedGlyph> glyphs, const Transform& to_dots,
                 const DotRect& clip, GreyImage& image);

}  // namespace qrlabel
