#pragma once

#include <qrlabel/encoder.h>

#include "layout/placement.h"

namespace qrlabel {

/// Writes the modules onto exact dots, and clears the quiet zone.
void stamp(const Symbol& symbol, const Spot& spot, int quarter_turns, Bitmap& label);

}  // namespace qrlabel
