#pragma once

#include <cstdint>
#include <vector>

#include "common/image.h"

namespace qrlabel {

/// A rectangle of a label, in whole bytes across.
struct Tile {
  std::size_t left_byte;
  int top;
  std::size_t row_bytes;
  std::vector<std::uint8_t> bytes;
};

/// Cuts a label into strips of this width, and those into tiles of at most `most_bytes`, leaving
/// out long blank stretches. Even a blank label gives one tile.
std::vector<Tile> inked_tiles(const Bitmap& dots, std::size_t strip_bytes, std::size_t most_bytes);

}  // namespace qrlabel
