// The choice of modes that gives the shortest bit stream (the aim of annex J, met exactly).
#pragma once

#include <span>
#include <vector>

#include "message.h"

namespace qrlabel::qr {

/// The indicators must have a mode for each character.
std::vector<Run> shortest_segmentation(std::span<const Character> characters,
                                       const Indicators& indicators);

/// No segmentation is shorter than this, in any version.
std::size_t least_possible_bits(std::span<const Character> characters);

}  // namespace qrlabel::qr
