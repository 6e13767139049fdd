#pragma once

#include "common/file.h"
#include "input/engine.h"
#include "layout/page.h"

namespace qrlabel {

std::unique_ptr<Document> open_text(const File& job, const Settings& settings, Mupdf& mupdf,
                                    const Progress& progress);

}  // namespace qrlabel
