#pragma once

#include <span>

namespace qrlabel {

/// Whether part of the picture cannot be decoded. MuPDF paints that part grey, and does not say so.
bool jpeg_has_lost_data(std::span<const unsigned char> bytes);

}  // namespace qrlabel
