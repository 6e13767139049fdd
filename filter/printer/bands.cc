#include "printer/bands.h"

#include <boost/endian/conversion.hpp>

#include "printer/bytes.h"

namespace qrlabel {

std::string escpos_bands(const Bitmap& dots, int band_rows) {
  std::string bands;
  for (int top = 0; top < dots.height(); top += band_rows) {
    const int rows = std::min(band_rows, dots.height() - top);
    bands += bytes({gs, 'v', '0', 0}) + little_endian_16(static_cast<int>(dots.row_bytes())) +
             little_endian_16(rows);
    bands += as_text(dots.rows(top, rows));
  }
  return bands;
}

std::size_t escpos_band_size(std::string_view bands) {
  const auto* header = reinterpret_cast<const unsigned char*>(bands.data());
  return 8 + std::size_t{boost::endian::load_little_u16(header + 4)} *
                 boost::endian::load_little_u16(header + 6);
}

Bitmap centred(const Bitmap& dots, Dots head_width) {
  const int spare = std::max(head_width.value - dots.width(), 0);
  return dots.with_border({spare / 2, 0, spare - spare / 2, 0});
}

}  // namespace qrlabel
