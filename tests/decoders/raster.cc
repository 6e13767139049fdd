#include "decoders/decoders.h"
#include "input/raster_reader.h"

namespace qrlabel::test {

Labels decode_raster(std::string_view stream) {
  const File file = File::temporary(stream);
  RasterReader reader(file);
  Labels labels;
  while (const auto header = reader.next_page()) {
    Bitmap& dots =
        labels.emplace_back(static_cast<int>(header->width), static_cast<int>(header->height));
    std::vector<std::uint8_t> greys(header->width);
    for (int y = 0; y < dots.height(); ++y) {
      reader.read_grey_row(greys);
      for (std::size_t x = 0; x < greys.size(); ++x) {
        dots.row(y)[x / 8] |= static_cast<std::uint8_t>(greys[x] < 128 ? 0x80 >> x % 8 : 0);
      }
    }
  }
  return labels;
}

}  // namespace qrlabel::test
