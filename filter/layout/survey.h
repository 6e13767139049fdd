// The codes that a page brings already drawn.
#pragma once

#include "layout/page.h"
#include "scanning/code_finder.h"

namespace qrlabel {

/// Enough to see a code that was made for any label printer.
constexpr int survey_dpi = 203;
constexpr double most_survey_pixels = 5e6;  // A sheet of Legal at that resolution.

std::clock_t search_deadline();

/// `dots` must show the page as `to_dots` maps it, with its ink black whatever its colour.
Findings survey(Page& page, const Transform& to_dots, const Bitmap& dots, Scanner& scanner,
                std::clock_t deadline);

/// Such a picture of the page, as large as `bounds`, whose top left must be the origin.
Bitmap ink_of(Page& page, const Transform& to_dots, const DotRect& bounds);

}  // namespace qrlabel
