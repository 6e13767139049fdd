#include "layout/stamp.h"

#include <algorithm>

namespace qrlabel {
namespace {

bool dark_when_turned(const Symbol& symbol, int x, int y, int quarter_turns) {
  const int last = symbol.size() - 1;
  switch (quarter_turns) {
    case 1: return symbol.dark(y, last - x);
    case 2: return symbol.dark(last - x, last - y);
    case 3: return symbol.dark(last - y, x);
    default: return symbol.dark(x, y);
  }
}

}  // namespace

void stamp(const Symbol& symbol, const Spot& spot, int quarter_turns, Bitmap& label) {
  label.fill(spot.with_quiet_zone, false);
  const int width = spot.module.value;
  const int height = spot.symbol.height() / symbol.size();
  const auto first_byte = static_cast<std::size_t>(spot.symbol.left / 8);
  const auto end_byte = static_cast<std::size_t>((spot.symbol.right + 7) / 8);
  for (int y = 0; y < symbol.size(); ++y) {
    Bitmap row(spot.symbol.right, 1);
    for (int x = 0; x < symbol.size(); ++x) {
      if (dark_when_turned(symbol, x, y, quarter_turns)) {
        row.fill(DotRect{0, 0, width, 1}.moved(spot.symbol.left + x * width, 0), true);
      }
    }
    const std::span<const std::uint8_t> modules = row.row(0);
    for (int line = 0; line < height; ++line) {
      const std::span<std::uint8_t> dots = label.row(spot.symbol.top + y * height + line);
      for (std::size_t i = first_byte; i < end_byte; ++i) {
        dots[i] |= modules[i];
      }
    }
  }
}

}  // namespace qrlabel
