// The exact text that a page's annotations hold, whatever they show.
#pragma once

#include <mupdf/pdf.h>

#include <string>
#include <vector>

#include "input/mupdf/mupdf.h"

namespace qrlabel {

std::vector<std::u32string> link_targets(Mupdf& mupdf, pdf_obj* page);

}  // namespace qrlabel
