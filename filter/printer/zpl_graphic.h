// The encodings of a ZPL graphic field. Neither can produce a ^ or a ~.
#pragma once

#include <libdeflate.h>

#include <cstdint>
#include <list>
#include <span>
#include <string>
#include <vector>

#include "common/handle.h"

namespace qrlabel {

/// zlib, then base64, then a CRC of that text.
class ZplZ64 {
 public:
  ZplZ64();
  /// Valid until the next call.
  const std::string& encode(std::span<const std::uint8_t> bytes);

 private:
  struct Field {
    std::vector<std::uint8_t> bytes;
    std::string text;
  };

  std::string compress(std::span<const std::uint8_t> bytes);

  std::list<Field> recent_;  ///< In a batch, many fields of a label are those of the last.
  Handle<libdeflate_compressor, libdeflate_free_compressor> compressor_;
};

/// Hex digits with repeat counts, which old firmware and clones know too.
std::string zpl_run_length(std::span<const std::uint8_t> bytes, std::size_t row_bytes);

}  // namespace qrlabel
