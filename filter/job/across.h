#pragma once

#include <span>

#include "common/image.h"
#include "common/settings.h"

namespace qrlabel {

/// One row of a roll that has several labels side by side, filled from the left.
Bitmap side_by_side(std::span<const Bitmap> labels, const Settings& settings);

}  // namespace qrlabel
