#pragma once

#include <vector>

#include "common/image.h"

namespace qrlabel {

/// The parts of `area` whose greys pass smoothly through many levels, unlike those of text, line
/// art and flat colour.
std::vector<DotRect> find_photographs(const GreyImage& image, const DotRect& area, int dpi);

}  // namespace qrlabel
