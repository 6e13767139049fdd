// MuPDF's centre-of-dot rasteriser counts in 24.8 fixed point, so it can draw only within about two
// million dots of the label. Beyond that its numbers overflow, and it draws nonsense or crashes.
#pragma once

#include "input/mupdf/forwarding_device.h"

namespace qrlabel {

// All of these work in dots.
bool is_drawable(const fz_rect& area);
bool is_drawable(Mupdf& mupdf, const PathShape& shape);
bool is_drawable(Mupdf& mupdf, const TextShape& shape);

/// For an "endless" background or clip: the path in dots, with its far points moved into range.
/// That changes only slanting edges to such points.
Owned<fz_path> clamped_path(Mupdf& mupdf, const PathShape& shape);

}  // namespace qrlabel
