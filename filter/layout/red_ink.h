// For a roll that prints in two colours.
#pragma once

#include "layout/label.h"

namespace qrlabel {

/// The dots that have ink in the first drawing of a page, and none in that without its red.
/// Empty if there are none.
Bitmap find_red(const GreyImage& whole, const GreyImage& without_red);

/// Leaves red only where the label still has ink, and in no code: a laser scanner cannot see it.
void keep_codes_black(Label& label);

}  // namespace qrlabel
