// The grid of modules on which the edges in a code lie, along one axis.
#pragma once

#include <optional>
#include <vector>

#include "common/image.h"

namespace qrlabel {

/// Where a line of pixels in `box` passes the middle grey, to a fraction of a pixel. All beyond
/// the box counts as white, so the first begins a bar and the last ends one.
std::vector<double> edges_along(const GreyImage& image, const DotRect& box, int line, bool down);

struct Grid {
  int modules;
  double origin;
  double pitch;
  /// How much wider than its modules a bar is. Ink spreads, and some producers allow for that.
  double gain;
  double fit;  ///< 1 if every edge is on the grid, and near 0 if they lie at random.

  [[nodiscard]] double at(double module) const { return origin + module * pitch; }
};

struct GridLimits {
  int step = 1;  ///< The number of modules is `rest` more than a multiple of it.
  int rest = 0;
  double least_run = 1.3;  ///< The mean width of a bar or a space, in modules.
  double most_run = 2.75;
};

/// `lines` holds the edges along each of several lines. Nothing if they lie on no grid.
std::optional<Grid> fit_grid(const std::vector<std::vector<double>>& lines, GridLimits limits);

}  // namespace qrlabel
