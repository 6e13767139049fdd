#include "matrix.h"

#include <algorithm>
#include <array>
#include <functional>

namespace qrlabel::qr {
namespace {

using Tile = std::array<Word, word_bits>;

/// Swaps the two off-diagonal quarters of the tile, then of each of its quarters, and so on.
template <std::size_t half = word_bits / 2>
void transpose(Tile& tile) {
  constexpr Word left_halves = ~Word{0} / ((Word{1} << half) + 1);
  for (std::size_t top = 0; top < tile.size(); top += 2 * half) {
    for (std::size_t y = top; y < top + half; ++y) {
      const Word difference = (tile[y] >> half ^ tile[y + half]) & left_halves;
      tile[y] ^= difference << half;
      tile[y + half] ^= difference;
    }
  }
  if constexpr (half > 1) {
    transpose<half / 2>(tile);
  }
}

}  // namespace

void Matrix::assign_xor(const Matrix& a, const Matrix& b) {
  std::ranges::transform(a.words_, b.words_, words_.begin(), std::bit_xor{});
}

Matrix Matrix::transposed() const {
  Matrix result(size_);
  for (int x = 0; x < size_; x += word_bits) {
    for (int y = 0; y < size_; y += word_bits) {
      Tile tile{};
      std::copy_n(&words_[address(x, y) / word_bits], std::min(word_bits, size_ - y), tile.begin());
      transpose(tile);
      std::copy_n(tile.begin(), std::min(word_bits, size_ - x),
                  &result.words_[address(y, x) / word_bits]);
    }
  }
  return result;
}

}  // namespace qrlabel::qr
