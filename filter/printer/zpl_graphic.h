// The encodings of a ZPL graphic field. Neither can produce a ^ or a ~.
#pragma once

#include <cstdint>
#include <span>
#include <string>

namespace qrlabel {

/// zlib, then base64, then a CRC of that text.
std::string zpl_z64(std::span<const std::uint8_t> bytes);

/// Hex digits with repeat counts, which old firmware and clones know too.
std::string zpl_run_length(std::span<const std::uint8_t> bytes, std::size_t row_bytes);

}  // namespace qrlabel
