// Tells a gap that stands for a space from kerning, letter spacing and justification.
#pragma once

#include "reading/text_lines.h"

namespace qrlabel {

/// The letter spacing, in ems: what most gaps of the line have in common.
double tracking_of(const TextLine& line);

/// Sets the tracking of the line, and gap_before on each of its clusters.
void classify_gaps(TextLine& line, const DrawnPage& page);

}  // namespace qrlabel
