// The final sequence of codewords (clause 7.6).
#pragma once

#include <qrlabel/encoder.h>

#include <cstdint>
#include <span>
#include <vector>

namespace qrlabel::qr {

/// Splits the data into blocks, adds error correction to each, and interleaves them.
std::vector<std::uint8_t> interleave_with_error_correction(std::span<const std::uint8_t> data,
                                                           int version, Level level);

}  // namespace qrlabel::qr
