#pragma once

#include <string_view>

#include "common/image.h"
#include "typeset/fonts.h"

namespace qrlabel {

/// Draws, in place of a symbol, a crossed box with as much of the reason as it can hold.
void draw_notice(Fonts& fonts, std::string_view reason, const DotRect& box, int quarter_turns,
                 Resolution resolution, GreyImage& image);

}  // namespace qrlabel
