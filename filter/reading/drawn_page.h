// What a page draws, as far as it bears on reading markup.
#pragma once

#include <string>
#include <vector>

#include "common/geometry.h"

namespace qrlabel {

struct Glyph {
  std::u32string text;  ///< What it stands for: several characters for a ligature, or none.
  Point origin;
  Point direction{1, 0};  ///< Of length 1.
  double advance = 0;
  double size = 0;
  int text_node = -1;         ///< Equal within one marked run of a tagged PDF.
  bool drawn_alone = false;   ///< By a command of its own.
  bool added_hyphen = false;  ///< The application says that it drew it to break a word.
  bool hidden = false;        ///< Wholly clipped away.
};

/// A straight side of something drawn, such as the border of a cell.
struct Edge {
  Point from;
  Point to;
};

/// Applications differ in what they leave of a space at which they wrap a line.
enum class Producer {
  Unknown,
  Browser,      ///< Drops it.
  LibreOffice,  ///< Keeps it, except in justified, centred and right-aligned text.
  Cairo,        ///< Keeps it if Pango set the text, which the file does not say.
  Tex,          ///< Draws no spaces at all, and adds hyphens without saying so.
};

struct DrawnPage {
  Size size;
  Producer producer = Producer::Unknown;
  std::vector<Glyph> glyphs;  ///< In drawing order.
  std::vector<Edge> edges;
};

}  // namespace qrlabel
