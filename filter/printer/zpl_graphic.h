// The encodings of a ZPL graphic field. Neither can produce a ^ or a ~.
#pragma once

#include <libdeflate.h>

#include <cstdint>
#include <span>
#include <string>

#include "common/handle.h"

namespace qrlabel {

/// zlib, then base64, then a CRC of that text.
class ZplZ64 {
 public:
  ZplZ64();
  std::string encode(std::span<const std::uint8_t> bytes);

 private:
  Handle<libdeflate_compressor, libdeflate_free_compressor> compressor_;
};

/// Hex digits with repeat counts, which old firmware and clones know too.
std::string zpl_run_length(std::span<const std::uint8_t> bytes, std::size_t row_bytes);

}  // namespace qrlabel
