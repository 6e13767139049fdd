// Where a page looks like a code. zxing-cpp would take long over a whole page, and version 1.4
// finds Data Matrix and Aztec only in the middle of a picture.
#pragma once

#include <span>
#include <vector>

#include "scanning/components.h"

namespace qrlabel {

struct Candidate {
  DotRect box;
  bool sideways = false;  ///< Its bars lie level.
  double module = 0;      ///< A rough guess, in pixels.
  bool stacked = false;   ///< It looks like PDF417.
  bool may_be_letters = false;
};

/// In a bitmap of 200 to 300 dpi. The largest come first, and one may lie inside another.
std::vector<Candidate> matrix_candidates(const Bitmap& bitmap, std::span<const Component> ink);

/// Those with upright bars. `runs` are the bitmap's.
std::vector<Candidate> linear_candidates(const Bitmap& bitmap, std::span<const PixelRun> runs);

}  // namespace qrlabel
