// Format and version information, each written twice (clauses 7.9 and 7.10, annexes C and D).
#pragma once

#include <qrlabel/encoder.h>

#include <array>
#include <bit>

namespace qrlabel::qr {

constexpr int format_information_bits = 15;
constexpr int version_information_bits = 18;
constexpr unsigned format_generator = 0b10100110111;

struct Position {
  int x;
  int y;
};

/// The data followed by the remainder of its division by the generator.
constexpr unsigned bch_code(unsigned data, unsigned generator) {
  const unsigned shifted = data << (std::bit_width(generator) - 1);
  unsigned remainder = shifted;
  while (std::bit_width(remainder) >= std::bit_width(generator)) {
    remainder ^= generator << (std::bit_width(remainder) - std::bit_width(generator));
  }
  return shifted | remainder;
}

constexpr unsigned format_information(Level level, int mask) {
  constexpr std::array<unsigned, 4> level_indicators{0b01, 0b00, 0b11, 0b10};
  const unsigned data =
      level_indicators[static_cast<std::size_t>(level)] << 3U | static_cast<unsigned>(mask);
  return bch_code(data, format_generator) ^ 0b101010000010010U;
}

constexpr unsigned version_information(int version) {
  return bch_code(static_cast<unsigned>(version), 0b1111100100101);
}

// Figure 25. The copy round the top left finder steps over the timing patterns.
constexpr std::array<Position, 2> format_information_positions(int bit, int size) {
  if (bit < 8) {
    return {{{8, bit < 6 ? bit : bit + 1}, {size - 1 - bit, 8}}};
  }
  return {{{bit == 8 ? 7 : 14 - bit, 8}, {8, size - 15 + bit}}};
}

// Figure 28.
constexpr std::array<Position, 2> version_information_positions(int bit, int size) {
  return {{{bit / 3, size - 11 + bit % 3}, {size - 11 + bit % 3, bit / 3}}};
}

}  // namespace qrlabel::qr
