#pragma once

#include <span>
#include <vector>

#include "layout/page.h"

namespace qrlabel {

/// Readies a page that was drawn into `clip` for the queue's Halftone. Returns what to dither.
std::vector<DotRect> prepare_greys(const Artwork& artwork, const Transform& to_dots,
                                   const DotRect& clip, const Settings& settings, GreyImage& image);

/// Dithers these areas, and takes a threshold elsewhere.
Bitmap halftone(const GreyImage& image, std::span<const DotRect> dithered);

}  // namespace qrlabel
