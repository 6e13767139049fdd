// Labels as PWG raster, or as the CUPS raster that a vendor's driver asks for.
#pragma once

#include <string>

#include "common/image.h"
#include "common/settings.h"

namespace qrlabel {

/// What a stream starts with.
std::string raster_signature(const Printer& printer);

/// One page, with its header. Throws JobError.
std::string raster_page(const Bitmap& dots, const Printer& printer);

}  // namespace qrlabel
