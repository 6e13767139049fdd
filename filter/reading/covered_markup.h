#pragma once

#include "reading/drawn_page.h"

namespace qrlabel {

/// Takes out of the page's glyphs any markup that later opaque shapes cover wholly, so that what
/// was written over it can be read. Returns whether there was any.
bool drop_covered_markup(DrawnPage& page);

}  // namespace qrlabel
