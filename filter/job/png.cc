#include "job/png.h"

#include <png.h>

#include <array>
#include <cmath>
#include <csetjmp>

namespace qrlabel {
namespace {

/// Indices into the palette. Without a size if there is no red.
GreyImage colours_of(const Bitmap& dots, const Bitmap& red) {
  GreyImage colours(red.width(), red.height());
  for (int y = 0; y < red.height(); ++y) {
    for (int x = 0; x < red.width(); ++x) {
      colours.row(y)[static_cast<std::size_t>(x)] = red.black(x, y) ? 2 : dots.black(x, y) ? 1 : 0;
    }
  }
  return colours;
}

/// libpng reports errors with longjmp, so nothing here has a destructor.
bool write_png(const Bitmap& dots, const GreyImage& colours, std::optional<Resolution> resolution,
               std::string& bytes) {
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
  const bool has_red = colours.height() > 0;
  png_set_IHDR(png, info, static_cast<png_uint_32>(dots.width()),
               static_cast<png_uint_32>(dots.height()), has_red ? 8 : 1,
               has_red ? PNG_COLOR_TYPE_PALETTE : PNG_COLOR_TYPE_GRAY, PNG_INTERLACE_NONE,
               PNG_COMPRESSION_TYPE_DEFAULT, PNG_FILTER_TYPE_DEFAULT);
  if (has_red) {
    constexpr std::array<png_color, 3> palette{{{255, 255, 255}, {0, 0, 0}, {255, 0, 0}}};
    png_set_PLTE(png, info, palette.data(), palette.size());
  }
  if (resolution) {
    const auto per_metre = [](int dpi) {
      return static_cast<png_uint_32>(std::lround(dpi * 1000 / millimetres_per_inch));
    };
    png_set_pHYs(png, info, per_metre(resolution->x), per_metre(resolution->y),
                 PNG_RESOLUTION_METER);
  }
  png_write_info(png, info);
  if (!has_red) {
    png_set_invert_mono(png);
  }
  for (int y = 0; y < dots.height(); ++y) {
    png_write_row(png, (has_red ? colours.row(y) : dots.row(y)).data());
  }
  png_write_end(png, nullptr);
  png_destroy_write_struct(&png, &info);
  return true;
}

}  // namespace

std::string to_png(const Bitmap& dots, std::optional<Resolution> resolution, const Bitmap& red) {
  const GreyImage colours = colours_of(dots, red);
  std::string bytes;
  // More than deflate can need, so that the callback never allocates and so never throws.
  bytes.reserve(2 * (dots.row_bytes() + colours.row_bytes() + 1) *
                    static_cast<std::size_t>(dots.height()) +
                1024);
  if (!write_png(dots, colours, resolution, bytes)) {
    throw std::bad_alloc();
  }
  return bytes;
}

}  // namespace qrlabel
