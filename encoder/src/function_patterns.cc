#include "function_patterns.h"

#include <algorithm>
#include <cstdlib>

#include "format_information.h"
#include "version.h"

namespace qrlabel::qr {
namespace {

/// The first pattern to claim a module keeps it.
void claim(FunctionPatterns& patterns, int x, int y, bool dark) {
  const int size = patterns.modules.size();
  if (x >= 0 && y >= 0 && x < size && y < size && !patterns.reserved.dark(x, y)) {
    patterns.reserved.darken(x, y, true);
    patterns.modules.darken(x, y, dark);
  }
}

/// Concentric squares, from the centre outwards; '#' is dark.
void claim_rings(FunctionPatterns& patterns, int x, int y, std::string_view rings) {
  const int radius = static_cast<int>(rings.size()) - 1;
  for (int dy = -radius; dy <= radius; ++dy) {
    for (int dx = -radius; dx <= radius; ++dx) {
      const auto ring = static_cast<std::size_t>(std::max(std::abs(dx), std::abs(dy)));
      claim(patterns, x + dx, y + dy, rings[ring] == '#');
    }
  }
}

}  // namespace

FunctionPatterns::FunctionPatterns(int version)
    : modules(symbol_size(version)), reserved(symbol_size(version)) {
  const int size = symbol_size(version);
  constexpr std::string_view finder_and_separator = "##.#.";
  claim_rings(*this, 3, 3, finder_and_separator);
  claim_rings(*this, size - 4, 3, finder_and_separator);
  claim_rings(*this, 3, size - 4, finder_and_separator);

  const std::vector<int> tracks = alignment_tracks(version);
  for (const int y : tracks) {
    for (const int x : tracks) {
      if (!reserved.dark(x, y)) {
        claim_rings(*this, x, y, "#.#");
      }
    }
  }

  for (int i = 0; i < size; ++i) {
    claim(*this, i, timing_track, i % 2 == 0);
    claim(*this, timing_track, i, i % 2 == 0);
  }

  claim(*this, 8, size - 8, true);  // The dark module of figure 25.
  for (int bit = 0; bit < format_information_bits; ++bit) {
    for (const auto [x, y] : format_information_positions(bit, size)) {
      claim(*this, x, y, false);
    }
  }
  for (int bit = 0; version >= 7 && bit < version_information_bits; ++bit) {
    for (const auto [x, y] : version_information_positions(bit, size)) {
      claim(*this, x, y, (version_information(version) >> bit & 1U) != 0);
    }
  }
}

}  // namespace qrlabel::qr
