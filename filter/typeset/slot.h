// The rectangle that a symbol has in a text job, with its quiet zone and its caption.
#pragma once

#include <vector>

#include "markup/request.h"

namespace qrlabel {

struct Slot {
  Size size;
  Dots module;
  double white;       ///< From its left edge to the symbol's ink.
  double margin = 0;  ///< Round the quiet zone.
};

/// A QR code without a caption, so that its slot is a square too.
bool is_plain_square(const Request& request);

/// The heights of slot at which the symbol changes, in rising order. The first is the least that
/// it needs, even if `room` has not that much.
std::vector<Dots> slot_heights(const Request& request, Size room, const Settings& settings);

/// The slot that the symbol takes of `room`. It is larger than that if the symbol does not fit.
Slot slot_in(Size room, const Request& request, const Settings& settings);

/// Makes the request ask for exactly this place and size. A symbol that is shorter than the one for
/// which the slot was made keeps to `align`. False if it does not fit.
bool assign_slot(Request& request, const Slot& slot, const PageRect& area, Align align,
                 const Settings& settings);

}  // namespace qrlabel
