#include "layout/page_border.h"

#include <algorithm>

namespace qrlabel {

void draw_page_border(const DotRect& page, const Settings& settings, GreyImage& image) {
  const Resolution resolution = settings.printer.resolution;
  const int thin = std::max(1, nearest_dots(to_points(Millimetres{0.25}), resolution.x).value);
  const int width = settings.page_border.thick ? 2 * thin : thin;
  const auto inset = [&](int dots) {
    return page.grown(-dots, -dots * resolution.rows_per_square());
  };
  for (int line = 0; line < settings.page_border.lines; ++line) {
    const DotRect outer = inset(line * (width + thin));
    const DotRect inner = inset(line * (width + thin) + width);
    for (const DotRect& side : {DotRect{outer.left, outer.top, outer.right, inner.top},
                                DotRect{outer.left, inner.bottom, outer.right, outer.bottom},
                                DotRect{outer.left, outer.top, inner.left, outer.bottom},
                                DotRect{inner.right, outer.top, outer.right, outer.bottom}}) {
      const DotRect dots = side.within(page);
      for (int y = dots.top; y < dots.bottom && !dots.empty(); ++y) {
        std::fill_n(image.row(y).begin() + dots.left, dots.width(), 0);
      }
    }
  }
}

}  // namespace qrlabel
