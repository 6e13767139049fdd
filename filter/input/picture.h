// Jobs that are only pixels, and so hold no markup.
#pragma once

#include "common/file.h"
#include "input/engine.h"
#include "layout/page.h"

namespace qrlabel {

/// PNG or JPEG.
std::unique_ptr<Document> open_picture(const File& job, const Settings& settings, Mupdf& mupdf);

/// PWG, Apple or CUPS raster.
std::unique_ptr<Document> open_raster(const File& job, Mupdf& mupdf);

}  // namespace qrlabel
