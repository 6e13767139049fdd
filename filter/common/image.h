#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "common/geometry.h"

namespace qrlabel {

/// Rows of bytes, with nothing between them.
class Raster {
 public:
  [[nodiscard]] int width() const { return width_; }
  [[nodiscard]] int height() const { return height_; }
  [[nodiscard]] DotRect bounds() const { return {0, 0, width_, height_}; }
  [[nodiscard]] std::size_t row_bytes() const { return row_bytes_; }

  [[nodiscard]] std::span<const std::uint8_t> rows(int first, int count) const {
    return {bytes_.data() + offset(first), offset(count)};
  }
  [[nodiscard]] std::span<const std::uint8_t> row(int y) const { return rows(y, 1); }
  [[nodiscard]] std::span<std::uint8_t> bytes() { return bytes_; }
  [[nodiscard]] std::span<std::uint8_t> row(int y) {
    return {bytes_.data() + offset(y), row_bytes_};
  }

  bool operator==(const Raster&) const = default;

 protected:
  Raster() = default;

  void reset(int width, int height, int row_bytes, std::uint8_t value) {
    width_ = width;
    height_ = height;
    row_bytes_ = static_cast<std::size_t>(row_bytes);
    bytes_.assign(offset(height), value);
  }

  void keep_rows(int count) {
    height_ = std::min(height_, count);
    bytes_.resize(offset(height_));
  }

 private:
  [[nodiscard]] std::size_t offset(int y) const { return static_cast<std::size_t>(y) * row_bytes_; }

  int width_ = 0;
  int height_ = 0;
  std::size_t row_bytes_ = 0;
  std::vector<std::uint8_t> bytes_;
};

/// A byte for each dot, from 0 for black to 255 for white.
class GreyImage : public Raster {
 public:
  static constexpr std::uint8_t white = 255;

  GreyImage() = default;
  GreyImage(int width, int height) { clear(width, height); }

  /// Keeps the memory, which is much of the cost of a label.
  void clear(int width, int height) { reset(width, height, width, white); }

  [[nodiscard]] std::uint8_t at(int x, int y) const { return row(y)[static_cast<std::size_t>(x)]; }

  bool omits_red = false;  ///< Whatever is drawn on it in red then stays white.
};

/// A bit for each dot: 1 is black, the leftmost is the highest, and rows are padded with 0.
class Bitmap : public Raster {
 public:
  Bitmap() = default;
  Bitmap(int width, int height) { reset(width, height, (width + 7) / 8, 0); }

  [[nodiscard]] bool black(int x, int y) const {
    return (row(y)[static_cast<std::size_t>(x) / 8] & (0x80U >> (x % 8))) != 0;
  }

  void blacken_if(bool condition, int x, int y) {
    row(y)[static_cast<std::size_t>(x) / 8] |=
        static_cast<std::uint8_t>((condition ? 0x80U : 0U) >> (x % 8));
  }

  /// What lies outside the bitmap is left out.
  void fill(const DotRect& rect, bool black);

  /// Whether every dot of the rectangle has this colour. What lies outside the bitmap is left out.
  [[nodiscard]] bool is_all(const DotRect& rect, bool black) const;

  /// Round its black dots, if it has any.
  [[nodiscard]] std::optional<DotRect> inked_area() const;

  /// A copy whose rows are these columns.
  [[nodiscard]] Bitmap transposed() const;

  /// A copy, turned clockwise.
  [[nodiscard]] Bitmap turned(int quarter_turns) const;

  /// Leaves only the first rows.
  void shorten(int height) { keep_rows(height); }

  /// A copy with this many white dots added at each edge.
  [[nodiscard]] Bitmap with_border(const DotRect& border) const;
};

}  // namespace qrlabel
