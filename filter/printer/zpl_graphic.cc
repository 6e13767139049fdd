#include "printer/zpl_graphic.h"

#include <fmt/core.h>
#include <libdeflate.h>

#include <boost/beast/core/detail/base64.hpp>
#include <boost/crc.hpp>

#include "common/handle.h"

namespace qrlabel {

std::string zpl_z64(std::span<const std::uint8_t> bytes) {
  namespace base64 = boost::beast::detail::base64;
  constexpr int quickest = 1;
  static thread_local const Handle<libdeflate_compressor, libdeflate_free_compressor> compressor(
      libdeflate_alloc_compressor(quickest));
  if (!compressor) {
    throw std::bad_alloc();
  }
  std::string packed(libdeflate_zlib_compress_bound(compressor.get(), bytes.size()), '\0');
  packed.resize(libdeflate_zlib_compress(compressor.get(), bytes.data(), bytes.size(),
                                         packed.data(), packed.size()));
  std::string text(base64::encoded_size(packed.size()), '\0');
  base64::encode(text.data(), packed.data(), packed.size());
  boost::crc_xmodem_t crc;
  crc.process_bytes(text.data(), text.size());
  return fmt::format(":Z64:{}:{:04X}", text, crc.checksum());
}

}  // namespace qrlabel
