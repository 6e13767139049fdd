// Codewords to modules (clause 7.7.3).
#pragma once

#include <cstdint>
#include <span>

#include "matrix.h"

namespace qrlabel::qr {

/// The encoding region alone, unmasked.
Matrix place_codewords(std::span<const std::uint8_t> codewords, int version);

}  // namespace qrlabel::qr
