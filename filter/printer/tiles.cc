#include "printer/tiles.h"

#include <cstring>

namespace qrlabel {

std::vector<Tile> inked_tiles(const Bitmap& dots, std::size_t strip_bytes, std::size_t most_bytes) {
  constexpr int longest_blank = 200;  // Beyond it, a new tile costs less than the blank rows.
  const std::vector<std::uint8_t> blank(strip_bytes);
  std::vector<Tile> tiles;
  for (std::size_t left = 0; left < dots.row_bytes(); left += strip_bytes) {
    const std::size_t width = std::min(strip_bytes, dots.row_bytes() - left);
    const auto is_inked = [&](int y) {
      return std::memcmp(&dots.row(y)[left], blank.data(), width) != 0;
    };
    const auto most_rows = static_cast<int>(most_bytes / width);
    for (int top = 0; top < dots.height(); ++top) {
      if (!is_inked(top)) {
        continue;
      }
      int last = top;
      for (int y = top; y < std::min({dots.height(), top + most_rows, last + longest_blank}); ++y) {
        last = is_inked(y) ? y : last;
      }
      Tile& tile = tiles.emplace_back(Tile{left, top, width, {}});
      tile.bytes.resize(static_cast<std::size_t>(last + 1 - top) * width);
      for (std::size_t at = 0; at < tile.bytes.size(); at += width) {
        std::memcpy(&tile.bytes[at], &dots.row(tile.top + static_cast<int>(at / width))[left],
                    width);
      }
      top = last;
    }
  }
  if (tiles.empty()) {
    tiles.push_back({0, 0, 1, {0}});
  }
  return tiles;
}

}  // namespace qrlabel
