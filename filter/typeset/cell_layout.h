// Sets one block, its text and its symbols, into a rectangle.
#pragma once

#include "typeset/blocks.h"
#include "typeset/slot.h"
#include "typeset/text_flow.h"

namespace qrlabel {

struct CellStyle {
  bool beside;  ///< Text beside the symbols, or else above and below them.
  TypeStyle type;
  double margin;  ///< Between the text and the edge.
  Align text_align;
  CodePosition position;
  bool even = false;    ///< Symbols and text have one margin, and share their middle.
  bool packed = false;  ///< A symbol stays close to its text, and not at the cell's edge.
  double slack = 0;     ///< The share of its width that the text leaves free.
};

struct Cell {
  struct Text {
    Column column;
    PageRect box;
  };

  std::vector<Text> texts;
  std::vector<PageRect> slots;  ///< One for each symbol.
  Align symbol_align = Align::Left;
  Size used;
  bool symbols_fit = true;
  bool text_fits = true;
  int wraps = 0;
  bool splits_word = false;
  TextPosition rest;

  [[nodiscard]] bool fits() const { return symbols_fit && text_fits; }
  [[nodiscard]] bool fits_in_whole_words() const { return fits() && !splits_word; }
};

/// Much wider than high.
bool is_long(const Request& request);

/// There is a slot for each symbol.
Cell set_cell(const Block& block, std::span<const Slot> slots, TextPosition from, Size room,
              const CellStyle& style);

}  // namespace qrlabel
