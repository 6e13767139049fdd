// A barcode font is known by its glyphs, since its name can be anything.
#pragma once

#include <map>
#include <utility>
#include <vector>

#include "input/mupdf/mupdf.h"

namespace qrlabel {

class BarcodeFonts {
 public:
  explicit BarcodeFonts(Mupdf& mupdf) : mupdf_(mupdf) {}

  /// Whether its glyphs are groups of bars, or the blocks of a row of a matrix code.
  bool is_code(const fz_text_span& span);

  /// Of one glyph, in the space of its text. Null if it has none.
  Owned<fz_path> outline_of(const fz_text_span& span, const fz_text_item& item);

 private:
  enum class Look { Blank, Bars, Squares, Blocks, Other };

  Look look_of(fz_font* font, int glyph);

  Mupdf& mupdf_;
  std::map<std::pair<fz_font*, int>, Look> looks_;
  std::vector<Owned<fz_font>> fonts_;  ///< Kept, so that no other font gets one's address.
};

}  // namespace qrlabel
