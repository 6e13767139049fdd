// Lets other folders start MuPDF, and hand it to input/ and typeset/, without seeing its headers.
#pragma once

#include <memory>

#include "common/units.h"

namespace qrlabel {

class Mupdf;

/// It must outlive all that it is given to.
std::shared_ptr<Mupdf> start_mupdf(Resolution resolution);

}  // namespace qrlabel
