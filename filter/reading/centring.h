#pragma once

#include "reading/page_text.h"

namespace qrlabel {

/// Whether the page shows that the lines from `first` to `last` are centred: they have one middle,
/// and that is the middle of their cell, of the page, or of a neighbour of another length.
bool is_centred(const PageText& text, std::size_t first, std::size_t last, const DrawnPage& page);

}  // namespace qrlabel
