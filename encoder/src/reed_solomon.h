// Error correction codewords (clause 7.5.2, annex A).
#pragma once

#include <array>
#include <cstdint>
#include <span>

namespace qrlabel::qr {

class ReedSolomon {
 public:
  /// Up to 32 coefficients, the highest in the low byte of the first word.
  struct Polynomial {
    std::array<std::uint64_t, 4> words{};

    std::uint8_t operator[](std::size_t i) const {
      return static_cast<std::uint8_t>(words[i / 8] >> (i % 8 * 8));
    }
  };

  /// Shared, and built on first use.
  static const ReedSolomon& of_degree(std::size_t ec_codewords);

  explicit ReedSolomon(std::size_t ec_codewords);

  /// The remainder of the block's division by the generator polynomial.
  [[nodiscard]] Polynomial remainder(std::span<const std::uint8_t> block) const;

 private:
  std::array<Polynomial, 256> generator_multiples_{};
};

}  // namespace qrlabel::qr
