// What the shape of wrapped markup says about each of its line breaks.
#pragma once

#include <span>
#include <vector>

#include "reading/line_breaks.h"
#include "reading/text_lines.h"

namespace qrlabel {

/// One for each line but the last.
std::vector<BreakEvidence> measure_breaks(std::span<const TextLine> lines, const DrawnPage& page);

}  // namespace qrlabel
