#pragma once

#include <optional>
#include <string>

#include "common/image.h"

namespace qrlabel {

/// One pixel for each dot. The resolution, if given, is recorded in the file. `red` is as in a
/// Label.
std::string to_png(const Bitmap& dots, std::optional<Resolution> resolution = std::nullopt,
                   const Bitmap& red = {});

}  // namespace qrlabel
