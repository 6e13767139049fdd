#include "segmentation.h"

#include <algorithm>
#include <array>
#include <cstdint>

namespace qrlabel::qr {
namespace {

// In sixths of a bit every character has a whole cost: a digit takes 10/3 bits and an
// alphanumeric character 11/2. Rounding up where a segment ends gives its exact length.
using Sixths = std::uint32_t;
using CostByMode = std::array<Sixths, all_modes.size()>;

constexpr Sixths impossible = 1U << 28U;

constexpr Sixths whole_bits(Sixths cost) { return (cost + 5) / 6 * 6; }

constexpr CostByMode character_costs(Character character) {
  CostByMode costs{20, 33, character.is_pair() ? 96U : 48U, 78};
  for (const Mode mode : all_modes) {
    if ((character.modes & only(mode)) == 0) {
      costs[index(mode)] = impossible;
    }
  }
  return costs;
}

/// What it takes to retrace the cheapest way to each mode, for one character.
struct Step {
  ModeSet starts_segment;
  std::uint8_t previous_mode;
};

std::vector<Run> retrace(std::span<const Step> steps, std::size_t mode) {
  std::vector<Run> runs;
  std::size_t end = steps.size();
  for (std::size_t i = end; i-- > 0;) {
    if ((steps[i].starts_segment >> mode & 1U) != 0) {
      runs.push_back({all_modes[mode], end - i});
      mode = steps[i].previous_mode;
      end = i;
    }
  }
  std::ranges::reverse(runs);
  return runs;
}

}  // namespace

std::vector<Run> shortest_segmentation(std::span<const Character> characters,
                                       const Indicators& indicators) {
  CostByMode header{};
  for (const Mode mode : all_modes) {
    header[index(mode)] =
        indicators.has(mode) ? static_cast<Sixths>(6 * indicators.header_bits(mode)) : impossible;
  }

  // The cheapest way to write the characters so far with a segment of each mode left open,
  // and the cheapest with none open.
  CostByMode open{impossible, impossible, impossible, impossible};
  Sixths closed = 0;
  std::size_t closed_mode = 0;
  std::vector<Step> steps(characters.size());
  for (std::size_t i = 0; i < characters.size(); ++i) {
    const CostByMode costs = character_costs(characters[i]);
    unsigned starts_segment = 0;
    Sixths cheapest = ~Sixths{0};  // The low bits carry the mode, which keeps the loop branchless.
    for (unsigned mode = 0; mode < all_modes.size(); ++mode) {
      const Sixths fresh = closed + header[mode];
      starts_segment |= static_cast<unsigned>(fresh < open[mode]) << mode;
      open[mode] = std::min(open[mode], fresh) + costs[mode];
      cheapest = std::min(cheapest, open[mode] << 2U | mode);
    }
    steps[i] = {static_cast<ModeSet>(starts_segment), static_cast<std::uint8_t>(closed_mode)};
    closed = whole_bits(cheapest >> 2U);
    closed_mode = cheapest & 3U;
  }
  return retrace(steps, closed_mode);
}

std::size_t least_possible_bits(std::span<const Character> characters) {
  std::size_t sixths = 0;
  for (const Character character : characters) {
    sixths += std::ranges::min(character_costs(character));
  }
  return sixths / 6;
}

}  // namespace qrlabel::qr
