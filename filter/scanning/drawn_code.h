// A code that a job brings already drawn: as a picture, as shapes or in a font.
#pragma once

#include <string_view>
#include <vector>

#include "scanning/scanner.h"

namespace qrlabel {

/// A part of a bar that is longer than the rest of its code, such as a guard of EAN.
struct Tail {
  int column;
  PageRect area;
};

/// Its places are in its own frame: that of the page, or if it is `sideways`, that turned
/// anticlockwise about the origin. So its bars are upright.
struct DrawnCode {
  Reading reading;
  bool sideways = false;
  PageRect area;
  PageRect clear;     ///< Holds the area and a little of the white round it, but no other ink.
  double module = 0;  ///< Its width. Only a guess if there is an obstacle.

  std::string_view obstacle = {};  ///< Why it cannot be copied. Else it has the following.
  Bitmap cells = {};               ///< A linear code has one row, and a cell for each bar or space.
  std::vector<double> widths = {};  ///< Of each column, in modules.
  std::vector<Tail> tails = {};

  [[nodiscard]] const Symbology& symbology() const { return *reading.symbology; }
  [[nodiscard]] Transform to_page() const { return Transform::clockwise(sideways ? 1 : 0); }

  [[nodiscard]] PageRect with_quiet_zone() const {
    const double zone = symbology().quiet_zone * module;
    return area.grown(zone, symbology().is_linear() ? 0 : zone);
  }

  /// `map` only scales and moves.
  void transform(const Transform& map) {
    area = map(area);
    clear = map(clear);
    module *= map.a;
    for (Tail& tail : tails) {
      tail.area = map(tail.area);
    }
  }
};

/// A box of the page, in the frame of a code.
constexpr DotRect in_frame(const DotRect& box, bool sideways) {
  return sideways ? DotRect{box.top, -box.right, box.bottom, -box.left} : box;
}

namespace obstacles {
constexpr std::string_view other_ink = "it has a logo or other ink in it";
constexpr std::string_view no_grid = "it is tilted or too blurred";
}  // namespace obstacles

/// These measure a code in the picture in which it was read, where its bars are upright and its
/// ink is black. A linear code was read in the row `y`.
DrawnCode measure_matrix_code(const GreyImage& image, const Reading& reading, double rough_module);
DrawnCode measure_linear_code(const GreyImage& image, const Reading& reading, int y, int zoom);

/// A clean picture of the modules in this box, if its edges lie on a grid.
std::optional<GreyImage> sharpened_code(const GreyImage& image, const DotRect& box, bool stacked);

/// Whether no pixel is darker than the middle grey. All beyond the image is white.
bool is_blank(const GreyImage& image, const DotRect& area);

/// The area, grown on each side by as many blank pixels as it has there, up to these numbers.
DotRect with_blank_margins(const GreyImage& image, DotRect area, int most_x, int most_y);

}  // namespace qrlabel
