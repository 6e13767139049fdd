#include "input/raster_reader.h"

#include <cups/raster.h>
#include <unistd.h>

#include <algorithm>
#include <bit>
#include <cstring>
#include <vector>

#include "common/error.h"
#include "common/handle.h"

namespace qrlabel {
namespace {

[[noreturn]] void fail_as_damaged() {
  throw JobError("the raster is damaged or cut short; print it again from its application");
}

/// Whether a larger sample means more ink, if we can read the colour space at all.
std::optional<bool> is_subtractive(cups_cspace_t space) {
  switch (space) {
    case CUPS_CSPACE_W:
    case CUPS_CSPACE_SW:
    case CUPS_CSPACE_RGB:
    case CUPS_CSPACE_SRGB:
    case CUPS_CSPACE_ADOBERGB: return false;
    case CUPS_CSPACE_K:
    case CUPS_CSPACE_CMY:
    case CUPS_CSPACE_CMYK: return true;
    default: return std::nullopt;
  }
}

}  // namespace

struct RasterReader::State {
  const File& file;
  off_t size = static_cast<off_t>(file.size());
  off_t offset = 0;
  Handle<cups_raster_t, cupsRasterClose> raster = nullptr;
  cups_page_header2_t header = {};
  std::vector<unsigned char> row = {};

  static ssize_t read(void* self, unsigned char* buffer, std::size_t size) {
    auto& state = *static_cast<State*>(self);
    // libcups reads ahead, and takes half a header for the end of the file. Single bytes near the
    // end keep the offset true, so that next_page() can tell the two apart.
    const off_t before_last_header = state.size - off_t{sizeof header} - state.offset;
    size = std::min(size, static_cast<std::size_t>(std::max<off_t>(before_last_header, 1)));
    const ssize_t count = pread(state.file.descriptor(), buffer, size, state.offset);
    state.offset += std::max<ssize_t>(count, 0);
    return count;
  }

  /// From 0 to 255.
  [[nodiscard]] unsigned sample(std::size_t index) const {
    const unsigned bits = header.cupsBitsPerColor;
    if (bits == 16) {
      std::uint16_t wide = 0;
      std::memcpy(&wide, &row[2 * index], sizeof wide);
      return wide >> 8U;
    }
    const unsigned most = (1U << bits) - 1;
    return (row[index * bits / 8] >> (8 - bits - index * bits % 8) & most) * 255 / most;
  }
};

RasterReader::RasterReader(const File& file) : state_(std::make_unique<State>(State{file})) {
  state_->raster.reset(cupsRasterOpenIO(State::read, state_.get(), CUPS_RASTER_READ));
  if (!state_->raster) {
    fail_as_damaged();
  }
}

RasterReader::~RasterReader() = default;

std::optional<RasterReader::Header> RasterReader::next_page() {
  cups_page_header2_t& header = state_->header;
  const off_t before = state_->offset;
  if (cupsRasterReadHeader2(state_->raster.get(), &header) == 0) {
    if (state_->offset != before || before != state_->size) {
      fail_as_damaged();
    }
    return std::nullopt;
  }
  const unsigned bits = header.cupsBitsPerColor;
  const unsigned colours = bits == 0 ? 0 : header.cupsBitsPerPixel / bits;
  if (!is_subtractive(header.cupsColorSpace) || !std::has_single_bit(bits) || bits > 16 ||
      (colours != 1 && (colours < 3 || colours > 4 || bits < 8)) ||
      (header.cupsColorOrder != CUPS_ORDER_CHUNKED && header.cupsNumColors > 1)) {
    throw JobError("the raster's colours cannot be read; send it as black, grey or RGB");
  }
  const auto is_resolution = [](unsigned dpi) { return dpi >= 10 && dpi <= 9600; };
  if (!is_resolution(header.HWResolution[0]) || !is_resolution(header.HWResolution[1]) ||
      header.cupsBytesPerLine !=
          (std::uint64_t{header.cupsWidth} * header.cupsBitsPerPixel + 7) / 8) {
    fail_as_damaged();
  }
  return Header{
      header.cupsWidth,
      header.cupsHeight,
      {static_cast<int>(header.HWResolution[0]), static_cast<int>(header.HWResolution[1])}};
}

void RasterReader::read_grey_row(std::span<std::uint8_t> greys) {
  const cups_page_header2_t& header = state_->header;
  state_->row.resize(header.cupsBytesPerLine);
  if (cupsRasterReadPixels(state_->raster.get(), state_->row.data(), header.cupsBytesPerLine) !=
      header.cupsBytesPerLine) {
    fail_as_damaged();
  }
  const std::size_t colours = header.cupsBitsPerPixel / header.cupsBitsPerColor;
  const bool ink = is_subtractive(header.cupsColorSpace).value_or(false);
  for (std::size_t x = 0; x < greys.size(); ++x) {
    const auto sample = [&](std::size_t colour) { return state_->sample(x * colours + colour); };
    unsigned value =
        colours == 1 ? sample(0) : (77 * sample(0) + 150 * sample(1) + 29 * sample(2)) / 256;
    value = colours == 4 ? std::min(value + sample(3), 255U) : value;
    greys[x] = static_cast<std::uint8_t>(ink ? 255 - value : value);
  }
}

}  // namespace qrlabel
