// MuPDF's centre-of-dot rasteriser counts in 24.8 fixed point, which limits how far shapes reach.
#pragma once

#include "input/mupdf/mupdf.h"

namespace qrlabel {

bool is_within_reach(const fz_irect& dots);

/// The margin round the path is in the path's own units.
bool is_within_reach(fz_context* context, const fz_path* path, double margin, const fz_matrix& ctm);

/// For an "endless" background or clip: the path in dots, with its far points drawn in. That
/// changes only slanting edges to such points. Call it from inside Mupdf::shield().
Owned<fz_path> drawn_in(Mupdf& mupdf, const fz_path* path, const fz_matrix& ctm);

}  // namespace qrlabel
