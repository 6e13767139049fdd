#include "masking.h"

#include <algorithm>
#include <array>
#include <vector>

#include "format_information.h"
#include "function_patterns.h"
#include "lazy.h"
#include "penalty.h"
#include "version.h"

namespace qrlabel::qr {
namespace {

/// For each mask, the symbol whose codewords are all zero. XOR with the codewords completes it.
struct BlankSymbols {
  std::vector<BothWays> by_mask;

  BlankSymbols(int version, Level level) {
    const FunctionPatterns patterns(version);
    const int size = symbol_size(version);
    for (int mask = 0; mask < mask_count; ++mask) {
      Matrix blank = patterns.modules;
      for (int y = 0; y < size; ++y) {
        for (int x = 0; x < size; ++x) {
          blank.darken(x, y, !patterns.reserved.dark(x, y) && mask_condition(mask, y, x));
        }
      }
      for (int bit = 0; bit < format_information_bits; ++bit) {
        for (const auto [x, y] : format_information_positions(bit, size)) {
          blank.darken(x, y, (format_information(level, mask) >> bit & 1U) != 0);
        }
      }
      by_mask.emplace_back(std::move(blank));
    }
  }
};

const std::vector<BothWays>& blank_symbols(int version, Level level) {
  static std::array<std::array<Lazy<BlankSymbols>, 4>, max_version + 1> cache;
  return cache[static_cast<std::size_t>(version)][static_cast<std::size_t>(level)]
      .get(version, level)
      .by_mask;
}

}  // namespace

int best_mask(const Matrix& encoding_region, int version, Level level) {
  const BothWays data(encoding_region);
  BothWays candidate = data;
  std::array<int, mask_count> penalties{};
  std::ranges::transform(blank_symbols(version, level), penalties.begin(),
                         [&](const BothWays& blank) {
                           candidate.upright.assign_xor(data.upright, blank.upright);
                           candidate.transposed.assign_xor(data.transposed, blank.transposed);
                           return penalty(candidate);
                         });
  return static_cast<int>(std::ranges::min_element(penalties) - penalties.begin());
}

void complete_symbol(Matrix& encoding_region, int version, Level level, int mask) {
  const BothWays& blank = blank_symbols(version, level)[static_cast<std::size_t>(mask)];
  encoding_region.assign_xor(encoding_region, blank.upright);
}

}  // namespace qrlabel::qr
