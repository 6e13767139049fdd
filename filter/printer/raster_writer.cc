#include "printer/raster_writer.h"

#include <cups/raster.h>

#include <cstring>
#include <utility>
#include <vector>

#include "common/error.h"
#include "common/handle.h"

namespace qrlabel {
namespace {

class Writer {
 public:
  explicit Writer(const Printer& printer)
      : raster_(cupsRasterOpenIO(append, &bytes_,
                                 printer.vendor ? CUPS_RASTER_WRITE : CUPS_RASTER_WRITE_PWG)) {
    require(raster_ != nullptr);
  }

  void write(cups_page_header2_t& header) {
    require(cupsRasterWriteHeader2(raster_.get(), &header) != 0);
  }
  void write(std::vector<unsigned char>& row) {
    require(cupsRasterWritePixels(raster_.get(), row.data(), static_cast<unsigned>(row.size())) !=
            0);
  }

  /// What was written since the last call.
  std::string take() { return std::exchange(bytes_, {}); }

 private:
  static ssize_t append(void* bytes, unsigned char* more, std::size_t size) noexcept {
    try {
      static_cast<std::string*>(bytes)->append(reinterpret_cast<const char*>(more), size);
      return static_cast<ssize_t>(size);
    } catch (const std::bad_alloc&) {
      return -1;
    }
  }

  static void require(bool success) {
    if (!success) {
      throw std::bad_alloc();
    }
  }

  std::string bytes_;
  Handle<cups_raster_t, cupsRasterClose> raster_;
};

cups_page_header2_t pwg_header(const Bitmap& dots, Resolution resolution) {
  const auto hundredths = [](int count, int dpi) {
    return static_cast<int>(std::lround(100 * to_millimetres(Dots{count}, dpi).value));
  };
  cups_page_header2_t header{};
  cupsRasterInitPWGHeader(&header,
                          pwgMediaForSize(hundredths(dots.width(), resolution.x),
                                          hundredths(dots.height(), resolution.y)),
                          "black_1", resolution.x, resolution.y, "one-sided", nullptr);
  header.cupsInteger[5] = static_cast<unsigned>(dots.width());  // ImageBoxRight and ImageBoxBottom.
  header.cupsInteger[6] = static_cast<unsigned>(dots.height());
  return header;
}

/// The bits of a black dot and of a white one.
std::pair<std::uint64_t, std::uint64_t> black_and_white(const cups_page_header2_t& header) {
  const unsigned bits = header.cupsBitsPerPixel;
  if (header.cupsColorOrder == CUPS_ORDER_CHUNKED || header.cupsNumColors == 1) {
    const std::uint64_t full = bits >= 64 ? UINT64_MAX : (std::uint64_t{1} << bits) - 1;
    switch (header.cupsColorSpace) {
      case CUPS_CSPACE_K:
      case CUPS_CSPACE_CMY: return {full, 0};
      case CUPS_CSPACE_CMYK: return {(std::uint64_t{1} << header.cupsBitsPerColor) - 1, 0};
      case CUPS_CSPACE_W:
      case CUPS_CSPACE_SW:
      case CUPS_CSPACE_RGB:
      case CUPS_CSPACE_RGBW:
      case CUPS_CSPACE_SRGB:
      case CUPS_CSPACE_ADOBERGB: return {0, full};
      default: break;
    }
  }
  throw JobError(
      "the printer's own driver asks for colours that cannot be written; choose black, grey or "
      "RGB as its colour mode");
}

/// Writes one row of dots in the colour space and depth of the header.
void expand_row(const Bitmap& dots, int y, const cups_page_header2_t& header,
                std::vector<unsigned char>& row) {
  const auto [black, white] = black_and_white(header);
  const std::size_t bits = header.cupsBitsPerPixel;
  if (bits == 1) {
    std::ranges::transform(dots.row(y), row.begin(), [invert = white != 0](std::uint8_t byte) {
      return static_cast<unsigned char>(invert ? ~byte : byte);
    });
    return;
  }
  std::ranges::fill(row, 0);
  for (int x = 0; x < dots.width(); ++x) {
    const std::uint64_t value = dots.black(x, y) ? black : white;
    const std::size_t first = static_cast<std::size_t>(x) * bits;
    if (bits < 8) {
      row[first / 8] |= static_cast<unsigned char>(value << (8 - bits - first % 8));
    }
    for (std::size_t done = 8; done <= bits; done += 8) {
      row[(first + done) / 8 - 1] = static_cast<unsigned char>(value >> (bits - done));
    }
  }
}

}  // namespace

std::string raster_signature(const Printer& printer) { return Writer(printer).take(); }

std::string raster_page(const Bitmap& dots, const Printer& printer) {
  cups_page_header2_t header{};
  if (printer.vendor) {
    std::memcpy(&header, printer.vendor->page_header.data(), sizeof header);
  } else {
    header = pwg_header(dots, printer.resolution);
  }
  header.NumCopies = 1;
  header.cupsWidth = static_cast<unsigned>(dots.width());
  header.cupsHeight = static_cast<unsigned>(dots.height());
  header.cupsBytesPerLine = (header.cupsWidth * header.cupsBitsPerPixel + 7) / 8;
  if (std::uint64_t{header.cupsBytesPerLine} * header.cupsHeight > limits::page_memory / 4) {
    throw JobError("the raster of the label is over the limit of {} MiB; use a smaller label",
                   limits::page_memory / 4 / limits::mebibyte);
  }
  Writer writer(printer);
  writer.take();
  writer.write(header);
  std::vector<unsigned char> row(header.cupsBytesPerLine);
  for (int y = 0; y < dots.height(); ++y) {
    expand_row(dots, y, header, row);
    writer.write(row);
  }
  return writer.take();
}

}  // namespace qrlabel
