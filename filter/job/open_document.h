#pragma once

#include "common/file.h"
#include "input/engine.h"
#include "layout/page.h"

namespace qrlabel {

bool is_pdf(std::string_view start);

/// PWG, Apple or CUPS raster.
bool is_raster(const File& job);

/// Goes by the bytes, since CUPS names the job's original type and not what the filter receives.
std::unique_ptr<Document> open_document(const File& job, const Settings& settings, Mupdf& mupdf,
                                        const Progress& progress);

}  // namespace qrlabel
