// A driverless CUPS client sends the files of one job as PDFs that are joined end to end. MuPDF
// would read only the last.
#pragma once

#include "common/file.h"
#include "input/engine.h"
#include "layout/page.h"

namespace qrlabel {

/// The pages of all the PDFs in the file, which most often holds one.
std::unique_ptr<Document> open_pdfs(const File& job, const Settings& settings, Mupdf& mupdf);

}  // namespace qrlabel
