// Ink that would fall where the printer cannot print.
#pragma once

#include "layout/page_fit.h"

namespace qrlabel {

/// Moves the page, and shrinks it just enough, for its ink to lie within `label`. Where the job
/// forbids that, it only sets `fit.cut`.
void keep_ink_on_label(Page& page, const DotRect& label, const Settings& settings, PageFit& fit);

}  // namespace qrlabel
