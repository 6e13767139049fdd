// Pictures and rasters to print.
#pragma once

#include <cups/raster.h>

#include <string>
#include <vector>

#include "common/image.h"

namespace qrlabel::test {

struct RasterFormat {
  cups_mode_t mode = CUPS_RASTER_WRITE_PWG;
  const char* type = "black_1";  ///< Or sgray_8, or srgb_8.
  int dpi = 203;
};

/// Written by libcups.
std::string raster_of(const std::vector<Bitmap>& pages, const RasterFormat& format = {});

/// Drawn by Ghostscript with this device, such as jpeg or ps2write.
std::string through_ghostscript(const std::string& pdf, const std::string& device, int dpi = 203);

}  // namespace qrlabel::test
