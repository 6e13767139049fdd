// Tells a gap that stands for a space from kerning, letter spacing and justification.
#pragma once

#include "markup/text_lines.h"

namespace qrlabel {

/// Sets gap_before on each cluster of the line.
void classify_gaps(TextLine& line, const DrawnPage& page);

}  // namespace qrlabel
