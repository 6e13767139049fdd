#include "reed_solomon.h"

#include <vector>

#include "lazy.h"

namespace qrlabel::qr {
namespace {

/// In GF(256), modulo x^8 + x^4 + x^3 + x^2 + 1.
constexpr unsigned multiply(unsigned a, unsigned b) {
  unsigned product = 0;
  for (; b != 0; b >>= 1U) {
    product ^= a * (b & 1U);
    a = a << 1U ^ (a >> 7U) * 0x11DU;
  }
  return product;
}

/// (x - 2^0)(x - 2^1)...(x - 2^(degree - 1)), the highest coefficient first.
std::vector<unsigned> generator_polynomial(std::size_t degree) {
  std::vector<unsigned> coefficients{1};
  for (unsigned root = 1; coefficients.size() <= degree; root = multiply(root, 2)) {
    coefficients.push_back(0);
    for (std::size_t i = coefficients.size() - 1; i > 0; --i) {
      coefficients[i] ^= multiply(coefficients[i - 1], root);
    }
  }
  return coefficients;
}

}  // namespace

const ReedSolomon& ReedSolomon::of_degree(std::size_t ec_codewords) {
  static std::array<Lazy<ReedSolomon>, 31> codes;
  return codes.at(ec_codewords).get(ec_codewords);
}

ReedSolomon::ReedSolomon(std::size_t ec_codewords) {
  const std::vector<unsigned> generator = generator_polynomial(ec_codewords);
  for (unsigned factor = 0; factor < generator_multiples_.size(); ++factor) {
    for (std::size_t i = 0; i < ec_codewords; ++i) {
      generator_multiples_[factor].words[i / 8] |= std::uint64_t{multiply(generator[i + 1], factor)}
                                                   << (i % 8 * 8);
    }
  }
}

// The division circuit of figure 14, eight registers to a word.
ReedSolomon::Polynomial ReedSolomon::remainder(std::span<const std::uint8_t> block) const {
  std::array<std::uint64_t, 4> r{};
  for (const std::uint8_t codeword : block) {
    const auto& feedback = generator_multiples_[(codeword ^ r[0]) & 0xFFU].words;
    r = {(r[0] >> 8U | r[1] << 56U) ^ feedback[0], (r[1] >> 8U | r[2] << 56U) ^ feedback[1],
         (r[2] >> 8U | r[3] << 56U) ^ feedback[2], r[3] >> 8U ^ feedback[3]};
  }
  return {r};
}

}  // namespace qrlabel::qr
