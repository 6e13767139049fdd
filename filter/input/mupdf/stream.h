#pragma once

#include "common/file.h"
#include "input/mupdf/mupdf.h"

namespace qrlabel {

/// The file must outlive the stream.
Owned<fz_stream> open_stream(Mupdf& mupdf, const File& file);

}  // namespace qrlabel
