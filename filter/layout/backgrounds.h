// Tells the areas of flat grey that lie behind other ink from those that are ink themselves.
#pragma once

#include <vector>

#include "scanning/components.h"

namespace qrlabel {

/// From this grey on, an area is a background unless it is as thin as text or bars.
constexpr int pale_grey = 185;

struct FlatAreas {
  std::vector<PixelRun> ink;
  std::vector<PixelRun> backgrounds;
  std::vector<PixelRun> outlined;  ///< Backgrounds that are dark, or that bear white text.
};

/// Greys that differ by `contrast` or more are told apart.
FlatAreas find_flat_areas(const GreyImage& image, int contrast, int dpi);

}  // namespace qrlabel
