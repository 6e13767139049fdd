// Shares the free space of a label among its symbols.
#pragma once

#include <optional>
#include <span>
#include <vector>

#include "layout/placement.h"

namespace qrlabel {

/// A spot for each site that has a symbol and room for it. No two collide.
std::vector<std::optional<Spot>> place_symbols(std::span<Site> sites, Resolution resolution);

}  // namespace qrlabel
