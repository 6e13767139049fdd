// Sizes and capacities of the 40 versions (clause 5.3, tables 1 and 9, annex E).
#pragma once

#include <qrlabel/encoder.h>

#include <array>
#include <cstdint>
#include <vector>

namespace qrlabel::qr {

constexpr int max_version = 40;

constexpr int symbol_size(int version) { return 17 + 4 * version; }

constexpr int alignment_track_count(int version) { return version == 1 ? 0 : version / 7 + 2; }

constexpr int total_codewords(int version) {
  if (version == 1) {
    return 26;
  }
  const int alignment = 5 * alignment_track_count(version) - 1;
  const int format_and_version = version > 6 ? 172 : 136;
  return (16 * (version + 4) * (version + 4) - alignment * alignment - format_and_version) / 8;
}

/// The rows and columns on which alignment patterns are centred, in rising order.
inline std::vector<int> alignment_tracks(int version) {
  const int count = alignment_track_count(version);
  if (count == 0) {
    return {};
  }
  const int first = 6;
  const int last = symbol_size(version) - 7;
  const int even_step = ((last - first - 1) / (2 * (count - 1)) + 1) * 2;
  const int step = version == 32 ? 26 : even_step;  // Table E.1 breaks its own rule here.
  std::vector<int> tracks{first};
  for (int steps_back = count - 2; steps_back >= 0; --steps_back) {
    tracks.push_back(last - steps_back * step);
  }
  return tracks;
}

struct Blocks {
  std::uint8_t count;
  std::uint8_t ec_codewords;  ///< In each block.
};

// Table 9: a row for each version, with levels L, M, Q and H.
// clang-format off
constexpr std::array<std::array<Blocks, 4>, max_version> block_table{{
    {{{ 1,  7}, { 1, 10}, { 1, 13}, { 1, 17}}},  // 1
    {{{ 1, 10}, { 1, 16}, { 1, 22}, { 1, 28}}},  // 2
    {{{ 1, 15}, { 1, 26}, { 2, 18}, { 2, 22}}},  // 3
    {{{ 1, 20}, { 2, 18}, { 2, 26}, { 4, 16}}},  // 4
    {{{ 1, 26}, { 2, 24}, { 4, 18}, { 4, 22}}},  // 5
    {{{ 2, 18}, { 4, 16}, { 4, 24}, { 4, 28}}},  // 6
    {{{ 2, 20}, { 4, 18}, { 6, 18}, { 5, 26}}},  // 7
    {{{ 2, 24}, { 4, 22}, { 6, 22}, { 6, 26}}},  // 8
    {{{ 2, 30}, { 5, 22}, { 8, 20}, { 8, 24}}},  // 9
    {{{ 4, 18}, { 5, 26}, { 8, 24}, { 8, 28}}},  // 10
    {{{ 4, 20}, { 5, 30}, { 8, 28}, {11, 24}}},  // 11
    {{{ 4, 24}, { 8, 22}, {10, 26}, {11, 28}}},  // 12
    {{{ 4, 26}, { 9, 22}, {12, 24}, {16, 22}}},  // 13
    {{{ 4, 30}, { 9, 24}, {16, 20}, {16, 24}}},  // 14
    {{{ 6, 22}, {10, 24}, {12, 30}, {18, 24}}},  // 15
    {{{ 6, 24}, {10, 28}, {17, 24}, {16, 30}}},  // 16
    {{{ 6, 28}, {11, 28}, {16, 28}, {19, 28}}},  // 17
    {{{ 6, 30}, {13, 26}, {18, 28}, {21, 28}}},  // 18
    {{{ 7, 28}, {14, 26}, {21, 26}, {25, 26}}},  // 19
    {{{ 8, 28}, {16, 26}, {20, 30}, {25, 28}}},  // 20
    {{{ 8, 28}, {17, 26}, {23, 28}, {25, 30}}},  // 21
    {{{ 9, 28}, {17, 28}, {23, 30}, {34, 24}}},  // 22
    {{{ 9, 30}, {18, 28}, {25, 30}, {30, 30}}},  // 23
    {{{10, 30}, {20, 28}, {27, 30}, {32, 30}}},  // 24
    {{{12, 26}, {21, 28}, {29, 30}, {35, 30}}},  // 25
    {{{12, 28}, {23, 28}, {34, 28}, {37, 30}}},  // 26
    {{{12, 30}, {25, 28}, {34, 30}, {40, 30}}},  // 27
    {{{13, 30}, {26, 28}, {35, 30}, {42, 30}}},  // 28
    {{{14, 30}, {28, 28}, {38, 30}, {45, 30}}},  // 29
    {{{15, 30}, {29, 28}, {40, 30}, {48, 30}}},  // 30
    {{{16, 30}, {31, 28}, {43, 30}, {51, 30}}},  // 31
    {{{17, 30}, {33, 28}, {45, 30}, {54, 30}}},  // 32
    {{{18, 30}, {35, 28}, {48, 30}, {57, 30}}},  // 33
    {{{19, 30}, {37, 28}, {51, 30}, {60, 30}}},  // 34
    {{{19, 30}, {38, 28}, {53, 30}, {63, 30}}},  // 35
    {{{20, 30}, {40, 28}, {56, 30}, {66, 30}}},  // 36
    {{{21, 30}, {43, 28}, {59, 30}, {70, 30}}},  // 37
    {{{22, 30}, {45, 28}, {62, 30}, {74, 30}}},  // 38
    {{{24, 30}, {47, 28}, {65, 30}, {77, 30}}},  // 39
    {{{25, 30}, {49, 28}, {68, 30}, {81, 30}}},  // 40
}};
// clang-format on

constexpr Blocks blocks(int version, Level level) {
  return block_table[static_cast<std::size_t>(version - 1)][static_cast<std::size_t>(level)];
}

constexpr int data_codewords(int version, Level level) {
  const Blocks layout = blocks(version, level);
  return total_codewords(version) - layout.count * layout.ec_codewords;
}

constexpr int data_bits(int version, Level level) { return 8 * data_codewords(version, level); }

}  // namespace qrlabel::qr
