#include "cli/pictures.h"

#include <array>

#include "common/strings.h"

namespace qrlabel::cli {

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
