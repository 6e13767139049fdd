// TIFF, through libtiff. MuPDF 1.21 paints a picture with a palette black, and missing data grey.
#pragma once

#include <cstdarg>
#include <cstdint>
#include <memory>
#include <span>

#include "common/file.h"
#include "input/picture/headers.h"
#include "input/picture/libtiff.h"

namespace qrlabel {

/// Every function throws JobError.
class TiffReader {
 public:
  explicit TiffReader(const File& file);
  TiffReader(const TiffReader&) = delete;
  TiffReader& operator=(const TiffReader&) = delete;

  /// False after the last. Thumbnails and masks are left out.
  bool next_page();

  [[nodiscard]] PictureHeader header() const;
  [[nodiscard]] bool has_colour() const;

  /// Row after row as they are stored, on white: one sample for each pixel, or three with colour.
  void read(std::span<std::uint8_t> samples);

 private:
  static int note_error(TIFF* tiff, void* self, const char* module, const char* format,
                        va_list arguments);
  static int note_warning(TIFF* tiff, void* self, const char* module, const char* format,
                          va_list arguments);
  void require_no_loss() const;

  template <typename T>
  [[nodiscard]] T field(std::uint32_t tag, T fallback) const {
    libtiff().get_field(tiff_.get(), tag, &fallback);
    return fallback;
  }

  bool data_lost_ = false;
  bool started_ = false;
  std::unique_ptr<TIFF, decltype(Libtiff::close)> tiff_{nullptr, libtiff().close};
};

}  // namespace qrlabel
