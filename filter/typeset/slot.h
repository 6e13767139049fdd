// The rectangle that a symbol has in a text job, with its quiet zone and its caption.
#pragma once

#include <vector>

#include "markup/request.h"

namespace qrlabel {

/// A QR code without a caption, so that its slot is a square too.
bool is_plain_square(const Request& request);

/// The heights of slot at which the symbol changes, in rising order. The first is the least that
/// it needs, even if `room` has not that much.
std::vector<Dots> slot_heights(const Request& request, Size room, const Settings& settings);

/// The slot that the symbol takes of `room`. It is larger than that if the symbol does not fit.
Size slot_in(Size room, const Request& request, const Settings& settings);

/// Makes the request ask for exactly the place and the size that `slot_in` found in this room.
void assign_slot(Request& request, Size room, const PageRect& slot, const Settings& settings);

}  // namespace qrlabel
