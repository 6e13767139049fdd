#include "placement.h"

#include <array>
#include <vector>

#include "function_patterns.h"
#include "lazy.h"
#include "version.h"

namespace qrlabel::qr {
namespace {

/// Up and down in columns two modules wide, from the bottom right corner.
struct PlacementOrder {
  std::vector<std::uint16_t> addresses;

  explicit PlacementOrder(int version) {
    const Matrix reserved = FunctionPatterns(version).reserved;
    const int size = reserved.size();
    bool upwards = true;
    for (int right = size - 1; right > 0; right -= 2, upwards = !upwards) {
      if (right == timing_track) {
        --right;
      }
      for (int step = 0; step < size; ++step) {
        const int y = upwards ? size - 1 - step : step;
        for (const int x : {right, right - 1}) {
          if (!reserved.dark(x, y)) {
            addresses.push_back(reserved.address(x, y));
          }
        }
      }
    }
  }
};

}  // namespace

Matrix place_codewords(std::span<const std::uint8_t> codewords, int version) {
  static std::array<Lazy<PlacementOrder>, max_version + 1> orders;
  auto address = orders[static_cast<std::size_t>(version)].get(version).addresses.begin();
  Matrix matrix(symbol_size(version));
  for (const std::uint8_t codeword : codewords) {
    for (int bit = 7; bit >= 0; --bit) {
      matrix.darken(*address++, (codeword >> bit & 1) != 0);
    }
  }
  return matrix;
}

}  // namespace qrlabel::qr
