// Blocks, set by a plan: what one label of a text job shows.
#pragma once

#include <memory>

#include "input/engine.h"
#include "layout/page.h"
#include "typeset/text_room.h"

namespace qrlabel {

struct TextLabel {
  Size size;
  TextInk ink = {};
  std::vector<Request> requests = {};
  std::vector<std::string> warnings = {};
  std::optional<TextPosition> rest = std::nullopt;  ///< Where the last block's text goes on.
  bool fits = true;                                 ///< All of it, with each symbol in its slot.
  bool captions_are_clear = true;  ///< Each text is nearer to its own symbols than to others.
};

/// The text of each block starts at `from`. Throws JobError if not one line fits.
TextLabel set_label(const TextRoom& room, Blocks blocks, const Plan& plan, TextPosition from = {});

std::unique_ptr<Page> page_of(TextLabel label, const TextRoom& room, Mupdf& mupdf, int row = 0);

}  // namespace qrlabel
