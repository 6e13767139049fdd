// Data masks (clause 7.8).
#pragma once

#include <qrlabel/encoder.h>

#include "matrix.h"

namespace qrlabel::qr {

constexpr int mask_count = 8;

/// The mask with the lowest penalty; the first of several that tie.
int best_mask(const Matrix& encoding_region, int version, Level level);

/// Masks the encoding region and adds all the rest of the symbol.
void complete_symbol(Matrix& encoding_region, int version, Level level, int mask);

}  // namespace qrlabel::qr
