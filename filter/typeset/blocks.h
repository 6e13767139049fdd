// Groups the text of a label with the symbols that it belongs to.
#pragma once

#include <vector>

#include "markup/request.h"
#include "typeset/paragraph.h"

namespace qrlabel {

struct Block {
  std::vector<Paragraph> text;
  std::size_t paragraphs_before = 0;  ///< So many stood before the symbols, the rest after.
  std::vector<Request> symbols;
};

/// The text between two form feeds.
struct Section {
  std::vector<Block> blocks;  ///< At least one.
  std::vector<std::string> warnings;
};

enum class Purpose { Print, Count };  ///< To count labels, stand-ins take the place of the text.

/// `guessed_encoding` warns of each payload that is not ASCII.
Section read_section(std::u32string_view section, const MarkupSettings& settings,
                     bool guessed_encoding, Fonts& fonts, Purpose purpose);

}  // namespace qrlabel
