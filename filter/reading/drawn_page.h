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

  int font = 0;
  int index = -1;        ///< In its font, where 0 is the glyph for a missing character.
  int ascii_code = -1;   ///< If its text is not ASCII, but its font has it in ASCII's place.
  bool guessed = false;  ///< Its font names no characters, so its code was taken for its text.

  int text_node = -1;           ///< Equal within one marked run of a tagged PDF.
  int actual_text = -1;         ///< Equal for the glyphs that one ActualText stands for.
  int field = -1;               ///< The one of the page's fields that shows it.
  bool drawn_alone = false;     ///< By a command of its own.
  bool added_hyphen = false;    ///< The application says that it drew it to break a word.
  bool unusual_hyphen = false;  ///< Its font does not call it the hyphen of the keyboard.
  bool hidden = false;          ///< Wholly clipped away.

  // To erase it by.
  int number = -1;  ///< In the order in which the page draws its glyphs.
  int shape = -1;   ///< If it is drawn as one of the page's shapes.

  /// A point inside its ink, for most glyphs.
  [[nodiscard]] Point centre() const {
    return origin + direction * (advance / 2) - downwards(direction) * (0.3 * size);
  }
};

/// A straight side of something drawn, such as the border of a cell.
struct Edge {
  Point from;
  Point to;
};

/// A path or a picture.
struct Shape {
  std::vector<std::vector<Point>> outlines;  ///< Of a curve, the control points.
  PageRect bounds;                           ///< Of the outlines.
  double stroke_width = -1;                  ///< Negative if it is filled.
  bool even_odd = false;
  bool is_picture = false;
  PageRect covers = {};  ///< Where it is filled inside this, nothing shows through.
  std::size_t glyphs_before = 0;

  [[nodiscard]] bool is_stroked() const { return stroke_width >= 0; }

  /// The bounds of an outline on a line of text, from a point of its baseline and in ems.
  [[nodiscard]] static PageRect along(const std::vector<Point>& outline, Point direction,
                                      Point origin, double size) {
    PageRect box{HUGE_VAL, HUGE_VAL, -HUGE_VAL, -HUGE_VAL};
    for (const Point point : outline) {
      const Point step = (point - origin) * (1 / size);
      box = box.joined(
          rect_at({dot_product(step, direction), dot_product(step, downwards(direction))}));
    }
    return box;
  }
};

/// A text field or a free-text annotation. Its value is exact, but what it shows may not be.
struct Field {
  std::u32string value;
  PageRect area;
};

struct DrawnPage {
  Size size;
  bool is_cropped = false;  ///< Out of a larger sheet.
  Habits habits;
  std::vector<Glyph> glyphs;  ///< In drawing order, as the shapes are.
  std::vector<Shape> shapes;
  std::vector<Edge> edges;
  std::vector<Field> fields;
  std::vector<std::u32string> links;  ///< Their targets.
};

}  // namespace qrlabel
