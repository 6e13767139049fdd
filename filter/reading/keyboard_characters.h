// Fonts report some characters of the keyboard as others, and TeX builds some from pieces.
#pragma once

#include "reading/drawn_page.h"

namespace qrlabel {

/// Gives those glyphs the characters that were typed, where that is sure.
void restore_keyboard_characters(DrawnPage& page);

}  // namespace qrlabel
