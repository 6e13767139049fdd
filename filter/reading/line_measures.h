// What the page shows about the end of each line of wrapped markup.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "reading/text_lines.h"

namespace qrlabel {

/// Lengths are in ems. The frame is the cell that holds the text, or else the page; the text's own
/// box is not on the page, and may be narrower.
struct LineEnd {
  double room = 0;            ///< What the line left free, as a longer line shows.
  double sure_room = 0;       ///< As a line with spaces shows. One long word may overflow its box.
  double room_in_frame = 0;   ///< What it left free of the frame.
  double next_word = 0;       ///< What the first word of the next line would take, with a space.
  double next_character = 0;  ///< What its first character would take.
  bool word_fits_a_line = false;    ///< The words round the break, taken as one, are not too long.
  std::size_t characters = 0;       ///< On the whole line, with the markup's brackets and options.
  std::size_t most_characters = 0;  ///< On any of the lines.
  bool justified = false;
  bool flush_left = true;
  bool draws_spaces = true;  ///< None of the spaces inside the lines is a mere gap.
  bool last_line_ends_in_space = false;
  bool fixed_pitch = false;
  bool in_cell = false;   ///< It has borders on both sides, other than the label's own.
  double drop = 0;        ///< To the baseline of the next line.
  double least_drop = 0;  ///< Between any two of the lines.

  bool added_hyphen = false;
  bool suspect_hyphen = false;      ///< It is drawn or named as added hyphens are.
  bool unprinted_space = false;     ///< Only ActualText has it, as Pango writes a wrapped space.
  bool inside_actual_text = false;  ///< One ActualText goes on into the next line.
  std::optional<bool> same_text_node;
};

/// One for each line but the last.
std::vector<LineEnd> measure_line_ends(std::span<const TextLine> lines, const DrawnPage& page);

}  // namespace qrlabel
