// A label or a symbol as text for a terminal.
#pragma once

#include <string>

#include "common/image.h"

namespace qrlabel::cli {

/// Two rows of dots to a line. With colour it is black on white whatever the terminal's theme;
/// without, the blocks are the white dots, as suits a dark one.
std::string to_half_blocks(const Bitmap& dots, bool colour);

/// Two by four points to a character, each of them white for a block of this many dots that is
/// mostly white.
std::string to_braille(const Bitmap& dots, int block_width, int block_height);

}  // namespace qrlabel::cli
