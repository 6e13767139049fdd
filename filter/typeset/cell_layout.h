// Sets one block, its text and its symbols, into a rectangle.
#pragma once

#include <optional>

#include "typeset/blocks.h"
#include "typeset/text_flow.h"

namespace qrlabel {

struct CellStyle {
  bool beside;  ///< Text beside the symbols, or else above and below them.
  double font_size;
  double margin;  ///< Between the text and the edge.
};

struct Cell {
  struct Text {
    Column column;
    PageRect box;
  };

  std::vector<Text> texts;
  std::vector<PageRect> slots;  ///< One for each symbol.
  Size used;
  bool symbols_fit = true;
  bool text_fits = true;
  bool wraps = false;
  bool splits_word = false;
  TextPosition rest;
};

/// `slots` has the size of each symbol's.
Cell set_cell(const Block& block, std::span<const Size> slots, TextPosition from, Size room,
              const CellStyle& style);

}  // namespace qrlabel
