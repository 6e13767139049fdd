#pragma once

#include "layout/placement.h"

namespace qrlabel {

/// Writes the modules onto exact dots, and clears the quiet zone.
void stamp(const Barcode& barcode, const Placement& placement, int quarter_turns, Bitmap& label);

}  // namespace qrlabel
