// The fonts of text jobs. A fixed list saves the search of the system, which would take longer
// than a label does.
#pragma once

#include <hb.h>

#include <list>
#include <vector>

#include "common/handle.h"
#include "input/mupdf/mupdf.h"

namespace qrlabel {

enum class Pitch { Proportional, Fixed };

struct Font {
  Owned<fz_font> outlines;
  Handle<hb_font_t, hb_font_destroy> shaper;
  double units_per_em;

  [[nodiscard]] bool has(char32_t c) const;
};

class Fonts {
 public:
  explicit Fonts(Mupdf& mupdf) : mupdf_(mupdf) {}

  /// The first sans-serif font that has it, or else MuPDF's own font for its script.
  const Font& for_character(char32_t c, Pitch pitch);

  [[nodiscard]] Mupdf& mupdf() const { return mupdf_; }

 private:
  bool load_next_file();
  const Font* load(const char* file);
  const Font& adopt(fz_font* outlines);

  Mupdf& mupdf_;
  std::list<Font> fonts_;
  std::vector<const Font*> preferred_;  ///< The first is the main one.
  const Font* fixed_pitch_ = nullptr;
  std::size_t files_tried_ = 0;
};

}  // namespace qrlabel
