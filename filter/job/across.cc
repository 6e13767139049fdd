#include "job/across.h"

#include <algorithm>

namespace qrlabel {

Bitmap side_by_side(std::span<const Bitmap> labels, const Settings& settings) {
  // Each place is rounded by itself, so that errors do not add up, and down, so that the row is no
  // wider than the roll.
  const auto left_of = [&](int index) {
    const double pitch = settings.media.size.width + to_points(settings.across_gap).value;
    return dots_within(Points{index * pitch}, settings.printer.resolution.x).value;
  };
  const int width = labels[0].width();
  const int last_left =
      std::min(left_of(settings.across - 1), settings.printer.model.head_width.value - width);
  Bitmap row(last_left + width, std::ranges::max_element(labels, {}, &Bitmap::height)->height());
  int index = 0;
  for (const Bitmap& label : labels) {
    const int left = std::min(left_of(index++), last_left);
    for (int y = 0; y < label.height(); ++y) {
      for (int x = 0; x < std::min(label.width(), width); ++x) {
        row.blacken_if(label.black(x, y), left + x, y);
      }
    }
  }
  return row;
}

}  // namespace qrlabel
