// Decides what each line break inside a payload stands for. docs/markup.md states the rule.
#pragma once

#include <optional>
#include <span>
#include <string>

#include "markup/wrap.h"
#include "reading/drawn_page.h"

namespace qrlabel {

/// About the line before a break.
struct BreakEvidence {
  bool has_spaces = false;
  bool ends_in_space = false;
  bool space_is_unprinted = false;  ///< Only ActualText has it, as Pango writes a wrapped space.
  bool ends_in_added_hyphen = false;
  bool end_is_drawn_alone = false;  ///< As LibreOffice draws a hyphen that it adds.
  bool justified = false;
  bool centred_or_right = false;
  bool fixed_pitch = false;
  bool in_cell = false;  ///< It has a border on both sides.
  /// What starts the next line would have fitted here, as a longer line shows.
  bool room_for_word = false;
  bool room_for_character = false;
  /// It would have fitted the cell or page. The text's own box may be narrower.
  bool frame_has_room_for_word = true;
  bool frame_has_room_for_character = true;
  std::optional<bool> same_text_node;
};

/// Joins lines by the evidence on the breaks between them. Throws JobError if two readings remain.
std::u32string join_lines(std::span<const std::u32string> lines,
                          std::span<const BreakEvidence> breaks, Producer producer);

}  // namespace qrlabel
