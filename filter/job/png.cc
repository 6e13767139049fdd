#include "job/png.h"

#include <png.h>

#include <cmath>
#include <csetjmp>

namespace qrlabel {
namespace {

/// libpng reports errors with longjmp, so nothing here has a destructor.
bool write_png(const Bitmap& dots, std::optional<Resolution> resolution, std::string& bytes) {
  png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, nullptr, nullptr, nullptr);
  png_infop info = png_create_info_struct(png);
  if (info == nullptr || setjmp(png_jmpbuf(png)) != 0) {  // NOLINT(cert-err52-cpp)
    png_destroy_write_struct(&png, &info);
    return false;
  }
  png_set_write_fn(
      png, &bytes,
      [](png_structp self, png_bytep data, std::size_t size) noexcept {
        static_cast<std::string*>(png_get_io_ptr(self))
            ->append(reinterpret_cast<char*>(data), size);
      },
      [](png_structp /*self*/) {});
  png_set_IHDR(png, info, static_cast<png_uint_32>(dots.width()),
               static_cast<png_uint_32>(dots.height()), 1, PNG_COLOR_TYPE_GRAY, PNG_INTERLACE_NONE,
               PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  if (resolution) {
    const auto per_metre = [](int dpi) {
      return static_cast<png_uint_32>(std::lround(dpi * 1000 / millimetres_per_inch));
    };
    png_set_pHYs(png, info, per_metre(resolution->x), per_metre(resolution->y),
                 PNG_RESOLUTION_METER);
  }
  png_write_info(png, info);
  png_set_invert_mono(png);
  for (int y = 0; y < dots.height(); ++y) {
    png_write_row(png, dots.row(y).data());
  }
  png_write_end(png, nullptr);
  png_destroy_write_struct(&png, &info);
  return true;
}

}  // namespace

std::string to_png(const Bitmap& dots, std::optional<Resolution> resolution) {
  std::string bytes;
  // More than deflate can need, so that the callback never allocates and so never throws.
  bytes.reserve(2 * (dots.row_bytes() + 1) * static_cast<std::size_t>(dots.height()) + 1024);
  if (!write_png(dots, resolution, bytes)) {
    throw std::bad_alloc();
  }
  return bytes;
}

}  // namespace qrlabel
