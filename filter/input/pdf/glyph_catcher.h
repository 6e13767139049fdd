// Notes how some glyphs of a recorded page are drawn, so that they can be drawn elsewhere.
#pragma once

#include <array>
#include <map>
#include <span>
#include <vector>

#include "input/pdf/recording.h"

namespace qrlabel {

struct CaughtGlyph {
  fz_font* font;  ///< The recording keeps it alive.
  int id;
  Transform to_page;  ///< From ems.
  std::array<float, 3> rgb;
  float alpha;
  bool stroked;  ///< As well as filled, which some programs do for bold type.
};

/// By the glyphs' numbers. One that is not painted is left out.
std::map<std::size_t, CaughtGlyph> catch_glyphs(Mupdf& mupdf, const Recording& recording,
                                                std::span<const std::size_t> numbers);

}  // namespace qrlabel
