// A draft with its text shaped, ready to be laid out.
#pragma once

#include <vector>

#include "markup/placeholder.h"
#include "typeset/draft.h"

namespace qrlabel {

/// Text, and the symbols that it belongs to.
struct Block {
  std::vector<Paragraph> text;
  std::size_t paragraphs_before = 0;  ///< So many stood before the symbols, the rest after.
  std::vector<Request> symbols;
};

struct Section {
  std::vector<Block> blocks;  ///< At least one.
  bool must_keep_order = false;
};

/// With a row, its values take the place of the placeholders in the text. Throws JobError.
Section shape(const Draft& draft, Fonts& fonts, const Row* row = nullptr);

/// For counting labels only: stand-ins take the place of plain text.
Section shape_roughly(const Draft& draft, Fonts& fonts);

}  // namespace qrlabel
