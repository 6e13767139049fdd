#include "cli/pictures.h"

#include <png.h>

#include <array>
#include <cmath>
#include <csetjmp>

#include "common/strings.h"

namespace qrlabel::cli {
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

std::string to_half_blocks(const Bitmap& dots, bool colour) {
  constexpr std::array<std::string_view, 4> by_white_halves{" ", "▀", "▄", "█"};
  std::string text;
  for (int y = 0; y < dots.height(); y += 2) {
    text += colour ? "\x1B[97;40m" : "";
    for (int x = 0; x < dots.width(); ++x) {
      const bool lower_is_white = y + 1 == dots.height() || !dots.black(x, y + 1);
      text += by_white_halves[(dots.black(x, y) ? 0U : 1U) + (lower_is_white ? 2U : 0U)];
    }
    text += colour ? "\x1B[0m\n" : "\n";
  }
  return text;
}

std::string to_braille(const Bitmap& dots, int block_width, int block_height) {
  const auto is_white = [&](int column, int row) {
    const DotRect block = DotRect{0, 0, block_width, block_height}
                              .moved(column * block_width, row * block_height)
                              .within(dots.bounds());
    int black = 0;
    for (int y = block.top; y < block.bottom; ++y) {
      for (int x = block.left; x < block.right; ++x) {
        black += dots.black(x, y) ? 1 : 0;
      }
    }
    return !block.empty() && 3 * black < block.width() * block.height();
  };
  constexpr std::array<std::pair<int, int>, 8> place_of_bit{
      {{0, 0}, {0, 1}, {0, 2}, {1, 0}, {1, 1}, {1, 2}, {0, 3}, {1, 3}}};
  std::u32string text;
  for (int row = 0; row * block_height < dots.height(); row += 4) {
    for (int column = 0; column * block_width < dots.width(); column += 2) {
      char32_t cell = U'\u2800';
      for (unsigned bit = 0; bit < 8; ++bit) {
        cell |= is_white(column + place_of_bit[bit].first, row + place_of_bit[bit].second)
                    ? 1U << bit
                    : 0;
      }
      text += cell;
    }
    text += U'\n';
  }
  return to_utf8(text);
}

}  // namespace qrlabel::cli
