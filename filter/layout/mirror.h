#pragma once

#include "layout/label.h"

namespace qrlabel {

/// Swaps left and right, of the symbols too: such a label is read through its back.
void mirror(Label& label);

}  // namespace qrlabel
