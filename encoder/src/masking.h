// Data masks (clause 7.8).
#pragma once

#include <qrlabel/encoder.h>

#include "matrix.h"

namespace qrlabel::qr {

constexpr int mask_count = 8;

// Table 10, with i the row and j the column.
constexpr bool mask_condition(int mask, int i, int j) {
  switch (mask) {
    case 0: return (i + j) % 2 == 0;
    case 1: return i % 2 == 0;
    case 2: return j % 3 == 0;
    case 3: return (i + j) % 3 == 0;
    case 4: return (i / 2 + j / 3) % 2 == 0;
    case 5: return i * j % 2 + i * j % 3 == 0;
    case 6: return (i * j % 2 + i * j % 3) % 2 == 0;
    default: return ((i + j) % 2 + i * j % 3) % 2 == 0;
  }
}

/// The mask with the lowest penalty; the first of several that tie.
int best_mask(const Matrix& encoding_region, int version, Level level);

/// Masks the encoding region and adds all the rest of the symbol.
void complete_symbol(Matrix& encoding_region, int version, Level level, int mask);

}  // namespace qrlabel::qr
