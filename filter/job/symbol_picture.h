#pragma once

#include "common/image.h"
#include "symbols/figure.h"

namespace qrlabel {

/// One symbol alone, with its quiet zone and its caption.
Bitmap picture_of(const Barcode& barcode, const Figure& figure);

}  // namespace qrlabel
