// Halftone=Auto: ink is what stands out from the grey behind it.
#pragma once

#include <vector>

#include "layout/page.h"

namespace qrlabel {

/// Changes the page's greys so that a threshold in the middle prints its ink and no background.
/// Returns its photographs, which are left as they are.
std::vector<DotRect> bring_out_ink(const Artwork& artwork, const Transform& to_dots,
                                   const DotRect& clip, int dpi, GreyImage& image);

}  // namespace qrlabel
