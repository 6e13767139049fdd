#include "layout/red_ink.h"

#include <algorithm>
#include <functional>

namespace qrlabel {

Bitmap find_red(const GreyImage& whole, const GreyImage& without_red) {
  constexpr int half_covered = 170;  // The grey of a dot that is half pure red. Pink is paper.
  Bitmap red(whole.width(), whole.height());
  for (int y = 0; y < red.height(); ++y) {
    for (int x = 0; x < red.width(); ++x) {
      red.blacken_if(whole.at(x, y) < half_covered && without_red.at(x, y) == GreyImage::white, x,
                     y);
    }
  }
  return red.inked_area() ? red : Bitmap();
}

void keep_codes_black(Label& label) {
  for (const StampedSymbol& symbol : label.symbols) {
    label.red.fill(symbol.with_quiet_zone, false);
  }
  for (const FoundCode& code : label.codes) {
    label.red.fill(code.area.grown(2, 2), false);
  }
  const std::span<std::uint8_t> red = label.red.bytes();
  std::ranges::transform(red, label.dots.bytes(), red.begin(), std::bit_and<std::uint8_t>());
}

}  // namespace qrlabel
