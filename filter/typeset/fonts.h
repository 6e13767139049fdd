// The fonts of text jobs. Each is looked for only when a character needs it.
#pragma once

#include <hb.h>

#include <array>
#include <list>
#include <map>
#include <optional>
#include <vector>

#include "common/handle.h"
#include "input/mupdf/mupdf.h"
#include "typeset/font_files.h"

namespace qrlabel {

enum class Pitch { Proportional, Fixed };

struct Font {
  Owned<fz_font> outlines;
  Handle<hb_font_t, hb_font_destroy> shaper;
  double units_per_em;
  FontFile file = {};  ///< No path for a font that is built into MuPDF.

  [[nodiscard]] bool has(char32_t c) const;
};

class Fonts {
 public:
  explicit Fonts(Mupdf& mupdf) : mupdf_(mupdf) {}

  /// The main font if it has the character, or else the first other font that has.
  const Font& for_character(char32_t c, Pitch pitch);

  /// In ems, before kerning, of a character under `first_unmeasured`.
  float advance(char32_t c, Pitch pitch);
  static constexpr char32_t first_unmeasured = 0x250;  ///< Latin letters need no shaping.

  [[nodiscard]] Mupdf& mupdf() const { return mupdf_; }

 private:
  const Font& main_font();
  const Font* fixed_pitch_font();
  const Font& fallback_for(char32_t c);
  const Font* load(const std::optional<FontFile>& file);
  const Font& adopt(fz_font* outlines, const FontFile& file = {});

  Mupdf& mupdf_;
  std::list<Font> fonts_;
  const Font* main_ = nullptr;
  std::optional<const Font*> fixed_pitch_;  ///< These two hold null if the system has none.
  std::optional<const Font*> east_asian_;
  std::map<char32_t, const Font*> fallbacks_;
  std::array<std::array<float, first_unmeasured>, 2> advances_{};  ///< By pitch; 0 until asked for.
};

}  // namespace qrlabel
