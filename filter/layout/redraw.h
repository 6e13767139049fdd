// RedrawCodes: puts the codes that a page brings on whole dots, and checks that they can be read.
#pragma once

#include <ctime>

#include "layout/label.h"
#include "layout/page_fit.h"
#include "scanning/scanner.h"

namespace qrlabel {

/// Works on the label's finished dots, and adds to its codes and its warnings.
void redraw_codes(Page& page, const PageFit& fit, const Settings& settings, Scanner& scanner,
                  std::clock_t deadline, Label& label);

}  // namespace qrlabel
