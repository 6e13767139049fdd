#pragma once

#include "common/image.h"
#include "common/settings.h"

namespace qrlabel {

/// The frame that page-border asks for, just inside the page's edge.
void draw_page_border(const DotRect& page, const Settings& settings, GreyImage& image);

}  // namespace qrlabel
