// Shares the free space of a label among its symbols.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "layout/placement.h"

namespace qrlabel {

/// A placement for each request that has a symbol and room for it. No two collide.
std::vector<std::optional<Placement>> place_symbols(std::span<PlacementSearch> searches);

}  // namespace qrlabel
