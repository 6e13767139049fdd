#include "support/pictures.h"

#include <cups/pwg.h>

#include "common/handle.h"
#include "support/process.h"

namespace qrlabel::test {

std::string raster_of(const std::vector<Bitmap>& pages, const RasterFormat& format) {
  const File file = File::temporary();
  const Handle<cups_raster_t, cupsRasterClose> raster(
      cupsRasterOpen(file.descriptor(), format.mode));
  for (const Bitmap& page : pages) {
    const auto hundredths = [&](int dots) { return (dots * 2540 + format.dpi - 1) / format.dpi; };
    pwg_media_t media{"custom", nullptr, nullptr, hundredths(page.width()),
                      hundredths(page.height())};
    cups_page_header2_t header{};
    cupsRasterInitPWGHeader(&header, &media, format.type, format.dpi, format.dpi, "one-sided",
                            nullptr);
    cupsRasterWriteHeader2(raster.get(), &header);
    for (int y = 0; y < page.height(); ++y) {
      std::vector<unsigned char> row(page.row(y).begin(), page.row(y).end());
      if (header.cupsBitsPerColor == 8) {
        row.clear();
        for (int x = 0; x < page.width(); ++x) {
          row.insert(row.end(), header.cupsNumColors, page.black(x, y) ? 0 : 255);
        }
      }
      cupsRasterWritePixels(raster.get(), row.data(), header.cupsBytesPerLine);
    }
  }
  return file.read(0, static_cast<std::size_t>(file.size()));
}

std::string through_ghostscript(const std::string& pdf, const std::string& device, int dpi) {
  return output_of({{"gs", "-q", "-dSAFER", "-dBATCH", "-dNOPAUSE", "-sDEVICE=" + device,
                     "-r" + std::to_string(dpi), "-sOutputFile=-", "-"},
                    pdf});
}

}  // namespace qrlabel::test
