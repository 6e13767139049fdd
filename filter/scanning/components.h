// Connected components: the pieces of ink whose pixels touch.
#pragma once

#include <span>
#include <vector>

#include "common/image.h"

namespace qrlabel {

/// Pixels of one tone, side by side in a row.
struct PixelRun {
  int y;
  int left;
  int right;
  int tone = 0;
};

/// The black runs, from the top and then from the left.
std::vector<PixelRun> runs_of(const Bitmap& bitmap);

/// The number of each run's component, counted from 0 in the order of their first runs. Runs are
/// connected if they touch, if only at a corner, and their tones differ by `tolerance` at most.
std::vector<std::size_t> connect(std::span<const PixelRun> runs, int tolerance = 0);

struct Component {
  DotRect box;
  int pixels = 0;
};

std::vector<Component> components_of(std::span<const PixelRun> runs,
                                     std::span<const std::size_t> numbers);

inline std::vector<Component> components_of(std::span<const PixelRun> runs) {
  return components_of(runs, connect(runs));
}

/// The box without its outer rows and columns, for as long as `is_spare` holds for one of them.
template <typename Test>
DotRect trimmed_while(DotRect box, Test is_spare) {
  auto& [left, top, right, bottom] = box;
  for (DotRect before; before != box && !box.empty();) {
    before = box;
    left += is_spare(DotRect{left, top, left + 1, bottom}) ? 1 : 0;
    right -= is_spare(DotRect{right - 1, top, right, bottom}) ? 1 : 0;
    top += is_spare(DotRect{left, top, right, top + 1}) ? 1 : 0;
    bottom -= is_spare(DotRect{left, bottom - 1, right, bottom}) ? 1 : 0;
  }
  return box;
}

/// Joins boxes until no two are within these gaps of one another.
std::vector<DotRect> merged(std::vector<DotRect> boxes, int gap_x, int gap_y);

}  // namespace qrlabel
