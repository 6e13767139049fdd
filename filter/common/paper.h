#pragma once

#include <algorithm>
#include <array>
#include <cmath>

#include "common/geometry.h"

namespace qrlabel {

/// A4, Letter or Legal, either way round: what a program takes when it knows no better.
inline bool is_office_paper(Size size) {
  constexpr std::array<Size, 3> papers{{{595, 842}, {612, 792}, {612, 1008}}};
  const Size upright = size.turned(size.width > size.height ? 1 : 0);
  return std::ranges::any_of(papers, [&](Size paper) {
    return std::abs(paper.width - upright.width) < 3 && std::abs(paper.height - upright.height) < 3;
  });
}

}  // namespace qrlabel
