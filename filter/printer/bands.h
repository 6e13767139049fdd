// Ways to cut and pad a label that several languages share.
#pragma once

#include <string>
#include <string_view>

#include "common/image.h"

namespace qrlabel {

/// GS v 0, the raster command that clones of ESC/POS know too, for every so many rows.
std::string escpos_bands(const Bitmap& dots, int band_rows);
/// Of the first of those, with its header.
std::size_t escpos_band_size(std::string_view bands);

/// With white at both sides, up to the width of the head.
Bitmap centred(const Bitmap& dots, Dots head_width);

}  // namespace qrlabel
