// What a page draws, as far as it bears on reading markup.
#pragma once

#include <string>
#include <vector>

#include "common/geometry.h"
#include "reading/habits.h"

namespace qrlabel {

struct Glyph {
  std::u32string text;  ///< What it stands for: several characters for a ligature, or none.
  Point origin;
  Point direction{1, 0};  ///< Of length 1.
  double advance = 0;
  double size = 0;
  int text_node = -1;         ///< Equal within one marked run of a tagged PDF.
  int actual_text = -1;       ///< Equal for the glyphs that one ActualText stands for.
  bool drawn_alone = false;   ///< By a command of its own.
  bool added_hyphen = false;  ///< The application says that it drew it to break a word.
  bool hidden = false;        ///< Wholly clipped away.
};

/// A straight side of something drawn, such as the border of a cell.
struct Edge {
  Point from;
  Point to;
};

struct DrawnPage {
  Size size;
  Habits habits;
  std::vector<Glyph> glyphs;  ///< In drawing order.
  std::vector<Edge> edges;
  std::vector<std::u32string> links;  ///< Their targets.
};

}  // namespace qrlabel
