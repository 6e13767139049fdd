#pragma once

#include <span>

#include "reading/drawn_page.h"

namespace qrlabel {

/// Whether glyphs whose characters are not known have the pattern of markup: a doubled glyph, two
/// others, and later another doubled one.
bool may_hide_markup(std::span<const Glyph> glyphs);

}  // namespace qrlabel
