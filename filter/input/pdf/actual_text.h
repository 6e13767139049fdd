#pragma once

#include <span>
#include <string_view>

#include "reading/drawn_page.h"

namespace qrlabel {

/// Makes the glyphs, of which there is at least one, stand for the text that the file says they do.
void apply_actual_text(std::span<Glyph> glyphs, std::u32string_view actual);

}  // namespace qrlabel
