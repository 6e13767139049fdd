// The Noto fonts inside MuPDF. They need no search of the system, and look the same everywhere.
#pragma once

#include <hb.h>

#include <list>

#include "common/handle.h"
#include "input/mupdf/mupdf.h"

namespace qrlabel {

struct Font {
  Owned<fz_font> outlines;
  Handle<hb_font_t, hb_font_destroy> shaper;
  double units_per_em;

  [[nodiscard]] bool has(char32_t c) const;
};

class Fonts {
 public:
  explicit Fonts(Mupdf& mupdf) : mupdf_(mupdf) {}

  /// Noto Sans, or the font for the character's script if Noto Sans lacks it.
  const Font& for_character(char32_t c);

  [[nodiscard]] Mupdf& mupdf() const { return mupdf_; }

 private:
  const Font& adopt(fz_font* outlines);

  Mupdf& mupdf_;
  std::list<Font> fonts_;
};

}  // namespace qrlabel
