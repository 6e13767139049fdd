#include "scanning/drawn_code.h"

#include <algorithm>

namespace qrlabel {

bool is_blank(const GreyImage& image, const DotRect& area) {
  const DotRect inside = area.within(image.bounds());
  for (int y = inside.top; y < inside.bottom; ++y) {
    for (int x = inside.left; x < inside.right; ++x) {
      if (image.at(x, y) < 128) {
        return false;
      }
    }
  }
  return true;
}

DotRect with_blank_margins(const GreyImage& image, DotRect area, int most_x, int most_y) {
  auto& [left, top, right, bottom] = area;
  for (int i = 0; i < most_x; ++i) {
    left -= is_blank(image, {left - 1, top, left, bottom}) ? 1 : 0;
    right += is_blank(image, {right, top, right + 1, bottom}) ? 1 : 0;
  }
  for (int i = 0; i < most_y; ++i) {
    top -= is_blank(image, {left, top - 1, right, top}) ? 1 : 0;
    bottom += is_blank(image, {left, bottom, right, bottom + 1}) ? 1 : 0;
  }
  return area;
}

}  // namespace qrlabel
