#pragma once

#include <vector>

#include "input/mupdf/mupdf.h"

namespace qrlabel {

struct Subpath {
  std::vector<Point> points;  ///< Those of curves include their control points.
  PageRect bounds;
  bool curved = false;
};

std::vector<Subpath> subpaths_of(Mupdf& mupdf, const fz_path* path, const fz_matrix& ctm);

}  // namespace qrlabel
