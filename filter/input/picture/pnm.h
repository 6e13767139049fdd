// PBM, PGM and PPM. They start with "P1" to "P6", as the text of many a label does.
#pragma once

#include <cstdint>
#include <span>
#include <string_view>

namespace qrlabel {

/// From the first few thousand bytes of a job.
bool is_pnm(std::string_view start);

/// A file may hold one picture after another. Every function throws JobError.
class PnmReader {
 public:
  /// The bytes must outlive the reader.
  explicit PnmReader(std::string_view file) : rest_(file) {}

  /// False after the last. Read the samples of a picture before the next.
  bool next_picture();

  [[nodiscard]] int width() const { return width_; }
  [[nodiscard]] int height() const { return height_; }
  [[nodiscard]] bool has_colour() const { return kind_ == '3' || kind_ == '6'; }

  /// One for each pixel, or three with colour, from 0 for black to 255.
  void read_row(std::span<std::uint8_t> samples);

 private:
  friend bool is_pnm(std::string_view start);

  [[nodiscard]] bool is_plain() const { return kind_ <= '3'; }
  [[nodiscard]] bool is_bitmap() const { return kind_ == '1' || kind_ == '4'; }
  void skip_space();
  int read_number(std::size_t most_digits = 9);
  std::string_view take(std::size_t size);

  std::string_view rest_;
  char kind_ = 0;
  int width_ = 0;
  int height_ = 0;
  int white_ = 1;
};

}  // namespace qrlabel
