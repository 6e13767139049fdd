// MuPDF's centre-of-dot rasteriser counts in 24.8 fixed point, and writes outside its tables if a
// shape goes beyond that. Files do draw "endless" backgrounds and clips.
#pragma once

#include "input/mupdf/mupdf.h"

namespace qrlabel {

/// For bounds in dots.
bool is_within_reach(const fz_rect& bounds);

/// The path in dots, with its far points drawn in. That changes only slanting edges to such points.
/// Call it from inside Mupdf::shield().
Owned<fz_path> drawn_in(Mupdf& mupdf, const fz_path* path, const fz_matrix& ctm);

}  // namespace qrlabel
