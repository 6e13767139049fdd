// Jobs that are only pixels, and so hold no markup.
#pragma once

#include "common/file.h"
#include "input/engine.h"
#include "input/picture/headers.h"
#include "layout/page.h"

namespace qrlabel {

std::unique_ptr<Document> open_picture(const File& job, PictureFormat format,
                                       const Settings& settings, Mupdf& mupdf);

/// PWG, Apple or CUPS raster.
std::unique_ptr<Document> open_raster(const File& job, Mupdf& mupdf);

}  // namespace qrlabel
