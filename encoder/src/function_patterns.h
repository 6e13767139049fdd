// Finder, timing and alignment patterns (clause 6.3), and what they leave for codewords.
#pragma once

#include "matrix.h"

namespace qrlabel::qr {

constexpr int timing_track = 6;

struct FunctionPatterns {
  Matrix modules;   ///< With the version information, and light where the format will stand.
  Matrix reserved;  ///< Dark where no codeword may go.

  explicit FunctionPatterns(int version);
};

}  // namespace qrlabel::qr
