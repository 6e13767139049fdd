#pragma once

#include <optional>
#include <string>

#include "common/image.h"

namespace qrlabel {

/// One pixel for each dot. The resolution, if given, is recorded in the file.
std::string to_png(const Bitmap& dots, std::optional<Resolution> resolution = std::nullopt);

}  // namespace qrlabel
