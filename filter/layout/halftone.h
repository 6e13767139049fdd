#pragma once

#include "common/image.h"
#include "common/settings.h"

namespace qrlabel {

Bitmap halftone(const GreyImage& image, Halftone method);

}  // namespace qrlabel
