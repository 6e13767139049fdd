// Text in columns: receipts, tables and lists.
#pragma once

#include <span>
#include <string>

#include "typeset/draft.h"

namespace qrlabel {

/// Whether spaces line up words of neighbouring lines, as on a receipt. Only a font of fixed pitch
/// keeps them so.
bool has_columns(std::span<const std::u32string> lines);

/// Sets the tab stops of neighbouring lines alike. There is a paragraph for each line.
void line_up_columns(std::span<const DraftLine> lines, std::span<Paragraph> paragraphs);

}  // namespace qrlabel
