// The four modes and the characters that each can hold (clauses 7.3 and 7.4, tables 2, 3 and 5).
#pragma once

#include <qrlabel/encoder.h>

#include <array>
#include <cstdint>
#include <string_view>

namespace qrlabel::qr {

constexpr std::array<Mode, 4> all_modes{Mode::Numeric, Mode::Alphanumeric, Mode::Byte, Mode::Kanji};

using ModeSet = std::uint8_t;

constexpr std::size_t index(Mode mode) { return static_cast<std::size_t>(mode); }
constexpr ModeSet only(Mode mode) { return static_cast<ModeSet>(1U << index(mode)); }

constexpr int mode_indicator_bits = 4;
constexpr unsigned structured_append_indicator = 0b0011;
constexpr unsigned eci_indicator = 0b0111;
constexpr unsigned fnc1_indicator = 0b0101;

/// The character count indicator widens after each of these versions.
constexpr std::array<int, 3> count_width_limits{9, 26, 40};

/// How a version starts each segment and ends the last (tables 2 and 3).
struct Indicators {
  int mode_bits;
  std::array<unsigned, 4> modes;
  std::array<int, 4> count_bits;  ///< 0 for a mode that the version lacks.
  int terminator_bits;

  [[nodiscard]] constexpr bool has(Mode mode) const { return count_bits[index(mode)] != 0; }
  [[nodiscard]] constexpr int header_bits(Mode mode) const {
    return mode_bits + count_bits[index(mode)];
  }
};

constexpr Indicators indicators_of(int version) {
  constexpr std::array<std::array<int, 4>, 3> widths{
      {{10, 9, 8, 8}, {12, 11, 16, 10}, {14, 13, 16, 12}}};
  const std::size_t row = version <= count_width_limits[0]   ? 0
                          : version <= count_width_limits[1] ? 1
                                                             : 2;
  return {mode_indicator_bits, {0b0001, 0b0010, 0b0100, 0b1000}, widths[row], mode_indicator_bits};
}

/// Ends a GS1 field of variable length. With FNC1, alphanumeric mode writes it as '%'.
constexpr unsigned char group_separator = 0x1D;

/// Each byte's value in alphanumeric mode, or -1.
constexpr std::array<int, 256> alphanumeric_values = [] {
  constexpr std::string_view alphabet = "0123456789ABCDEFGHIJKLMNOPQRSTUVWXYZ $%*+-./:";
  std::array<int, 256> values{};
  values.fill(-1);
  for (std::size_t value = 0; value < alphabet.size(); ++value) {
    values[static_cast<unsigned char>(alphabet[value])] = static_cast<int>(value);
  }
  return values;
}();

constexpr std::array<ModeSet, 256> modes_of_byte = [] {
  std::array<ModeSet, 256> modes{};
  for (std::size_t byte = 0; byte < modes.size(); ++byte) {
    const int value = alphanumeric_values[byte];
    modes[byte] =
        static_cast<ModeSet>(only(Mode::Byte) | (value >= 0 ? only(Mode::Alphanumeric) : 0) |
                             (value >= 0 && value < 10 ? only(Mode::Numeric) : 0));
  }
  return modes;
}();

constexpr bool in_kanji_mode(unsigned shift_jis) {
  const unsigned trail = shift_jis & 0xFFU;
  return trail >= 0x40 && trail <= 0xFC &&
         ((shift_jis >= 0x8140 && shift_jis <= 0x9FFC) ||
          (shift_jis >= 0xE040 && shift_jis <= 0xEBBF));
}

}  // namespace qrlabel::qr
