#include "input/picture/tiff.h"

#include <fcntl.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <new>
#include <string_view>
#include <utility>
#include <vector>

#include "input/picture/bytes.h"

namespace qrlabel {

TiffReader::TiffReader(const File& file) {
  const std::unique_ptr<TIFFOpenOptions, decltype(Libtiff::free_options)> options(
      libtiff().new_options(), libtiff().free_options);
  if (!options) {
    throw std::bad_alloc();
  }
  libtiff().set_error_handler(options.get(), note_error, this);
  libtiff().set_warning_handler(options.get(), note_warning, this);
  // libtiff reads from where the descriptor stands, and closes it.
  const int descriptor = fcntl(file.descriptor(), F_DUPFD_CLOEXEC, 0);
  lseek(descriptor, 0, SEEK_SET);
  tiff_.reset(libtiff().open(descriptor, "job", "r", options.get()));
  if (!tiff_) {
    close(descriptor);
    throw picture_cut_short();
  }
}

bool TiffReader::next_page() {
  if (!std::exchange(started_, true)) {
    return true;
  }
  while (libtiff().is_last_directory(tiff_.get()) == 0) {
    if (libtiff().read_directory(tiff_.get()) == 0) {
      throw picture_cut_short();
    }
    if ((field<std::uint32_t>(TIFFTAG_SUBFILETYPE, 0) & (FILETYPE_REDUCEDIMAGE | FILETYPE_MASK)) ==
        0) {
      return true;
    }
  }
  return false;
}

PictureHeader TiffReader::header() const {
  const auto unit = field<std::uint16_t>(TIFFTAG_RESOLUTIONUNIT, RESUNIT_INCH);
  const double units_per_inch = unit == RESUNIT_INCH ? 1 : unit == RESUNIT_CENTIMETER ? 2.54 : 0;
  return {field<std::uint32_t>(TIFFTAG_IMAGEWIDTH, 0), field<std::uint32_t>(TIFFTAG_IMAGELENGTH, 0),
          stated_resolution(field<float>(TIFFTAG_XRESOLUTION, 0) * units_per_inch,
                            field<float>(TIFFTAG_YRESOLUTION, 0) * units_per_inch),
          field<std::uint16_t>(TIFFTAG_ORIENTATION, ORIENTATION_TOPLEFT)};
}

bool TiffReader::has_colour() const {
  return field<std::uint16_t>(TIFFTAG_PHOTOMETRIC, PHOTOMETRIC_RGB) > PHOTOMETRIC_MINISBLACK;
}

void TiffReader::read(std::span<std::uint8_t> samples) {
  require_no_loss();
  std::array<char, 1024> reason{};
  if (libtiff().can_read_rgba(tiff_.get(), reason.data()) == 0) {
    throw JobError("this kind of TIFF cannot be read; save the picture as PNG");
  }
  const PictureHeader page = header();
  const std::size_t colours = has_colour() ? 3 : 1;
  std::vector<std::uint32_t> pixels(samples.size() / colours);
  // Asked for the file's own orientation, libtiff mirrors nothing. It could not turn.
  const int stop_at_error = 1;
  data_lost_ |=
      libtiff().read_rgba(tiff_.get(), static_cast<std::uint32_t>(page.width),
                          static_cast<std::uint32_t>(page.height), pixels.data(),
                          static_cast<int>(page.orientation.value_or(1)), stop_at_error) == 0;
  require_no_loss();
  auto sample = samples.begin();
  for (const std::uint32_t pixel : pixels) {
    for (std::size_t colour = 0; colour < colours; ++colour) {  // Each is already times the alpha.
      *sample++ = static_cast<std::uint8_t>(
          std::min((pixel >> 8 * colour & 0xFFU) + 0xFFU - (pixel >> 24U), 0xFFU));
    }
  }
}

void TiffReader::require_no_loss() const {
  if (data_lost_) {
    throw picture_cut_short();
  }
}

// A bad value in a tag is an error to libtiff too, though it reads the picture as other programs
// do.
int TiffReader::note_error(TIFF* /*tiff*/, void* self, const char* module, const char* /*format*/,
                           va_list /*arguments*/) {
  if (module == nullptr || std::string_view(module).find("SetField") == std::string_view::npos) {
    static_cast<TiffReader*>(self)->data_lost_ = true;
  }
  return 1;
}

// libtiff only warns of these losses, and its words are all that tells them from harmless ones.
int TiffReader::note_warning(TIFF* /*tiff*/, void* self, const char* /*module*/, const char* format,
                             va_list /*arguments*/) {
  for (const std::string_view sign : {"IO error", "Premature EOF", "at line %"}) {
    if (std::string_view(format).find(sign) != std::string_view::npos) {
      static_cast<TiffReader*>(self)->data_lost_ = true;
    }
  }
  return 1;
}

}  // namespace qrlabel
