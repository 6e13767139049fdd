#pragma once

#include "layout/page.h"

namespace qrlabel {

std::unique_ptr<Document> open_pdf(const File& job, const Settings& settings, Mupdf& mupdf);

}  // namespace qrlabel
