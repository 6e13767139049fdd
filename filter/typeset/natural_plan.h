// Plain text: symbols of their full size, and type no larger than reading needs.
#pragma once

#include "typeset/text_room.h"

namespace qrlabel {

/// Up to four lines are set as a headline, and eight or more as body text.
double largest_font(const TextRoom& room, Blocks blocks);

/// The largest symbols beside which all the text fits. They yield only when the type cannot, or a
/// word would be split.
std::optional<Plan> natural_plan(const TextRoom& room, Blocks blocks, double largest_font,
                                 const Wishes& wishes);

}  // namespace qrlabel
