#pragma once

#include <cstdint>
#include <span>
#include <utility>
#include <vector>

namespace qrlabel::qr {

using Word = std::uint64_t;
constexpr int word_bits = 64;

/// A square of modules, 1 for dark, in upright strips that are one word wide. One operation on
/// the words of successive rows thus looks down 64 columns at once.
class Matrix {
 public:
  explicit Matrix(int size) : size_(size), words_(static_cast<std::size_t>(strips() * size)) {}

  [[nodiscard]] int size() const { return size_; }
  [[nodiscard]] int strips() const { return (size_ + word_bits - 1) / word_bits; }

  /// One word for each row; the strip's leftmost module is the lowest bit.
  [[nodiscard]] std::span<const Word> strip(int number) const {
    const auto rows = static_cast<std::size_t>(size_);
    return std::span(words_).subspan(static_cast<std::size_t>(number) * rows, rows);
  }

  /// Where a module lies among the bits of all words.
  [[nodiscard]] std::uint16_t address(int x, int y) const {
    return static_cast<std::uint16_t>((x / word_bits * size_ + y) * word_bits + x % word_bits);
  }

  [[nodiscard]] bool dark(int x, int y) const {
    const unsigned at = address(x, y);
    return (words_[at / word_bits] >> (at % word_bits) & 1U) != 0;
  }

  void darken(unsigned address, bool dark) {
    words_[address / word_bits] |= static_cast<Word>(dark) << (address % word_bits);
  }
  void darken(int x, int y, bool dark) { darken(address(x, y), dark); }

  void assign_xor(const Matrix& a, const Matrix& b);
  [[nodiscard]] Matrix transposed() const;
  [[nodiscard]] std::vector<Word> release() && { return std::move(words_); }

 private:
  int size_;
  std::vector<Word> words_;
};

/// A matrix beside its transpose, so that rows can be examined as columns are.
struct BothWays {
  Matrix upright;
  Matrix transposed;

  explicit BothWays(Matrix matrix) : upright(std::move(matrix)), transposed(upright.transposed()) {}
};

}  // namespace qrlabel::qr
