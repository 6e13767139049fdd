// Dots as something to look at.
#pragma once

#include <string>

#include "common/image.h"

namespace qrlabel::cli {

/// One pixel for each dot. The resolution, if given, is recorded in the file.
std::string to_png(const Bitmap& dots, std::optional<Resolution> resolution = std::nullopt);

/// Two rows of dots to a line. With colour it is black on white whatever the terminal's theme;
/// without, the blocks are the white dots, as suits a dark one.
std::string to_half_blocks(const Bitmap& dots, bool colour);

}  // namespace qrlabel::cli
