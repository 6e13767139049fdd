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

struct Face {
  bool fixed_pitch = false;
  bool bold = false;
  bool italic = false;

  [[nodiscard]] std::size_t number() const {
    return (fixed_pitch ? 1U : 0U) | (bold ? 2U : 0U) | (italic ? 4U : 0U);
  }
};

struct Font {
  Owned<fz_font> outlines;
  Handle<hb_font_t, hb_font_destroy> shaper;
  double units_per_em;
  FontFile file = {};      ///< No path for a font that is built into MuPDF.
  bool thickened = false;  ///< For want of a bold face,
  bool slanted = false;    ///< or of an italic one.

  [[nodiscard]] bool has(char32_t c) const;
};

class Fonts {
 public:
  /// Without a family, the main font is our own choice. Throws JobError if there is no such family.
  explicit Fonts(Mupdf& mupdf, std::string family = {});

  /// The main font if it has the character, or else the first other font that has.
  const Font& for_character(char32_t c, Face face);

  /// In ems, before kerning, of a character under `first_unmeasured`.
  float advance(char32_t c, Face face);
  static constexpr char32_t first_unmeasured = 0x250;  ///< Latin letters need no shaping.

  [[nodiscard]] Mupdf& mupdf() const { return mupdf_; }

 private:
  const Font& main_font();
  const Font* font_for(Face face);
  const Font& imitating(const Font& font, Face face);
  const Font& fallback_for(char32_t c);
  const Font* load(const std::optional<FontFile>& file);
  const Font& adopt(fz_font* outlines, const FontFile& file = {});

  Mupdf& mupdf_;
  std::string family_;
  std::list<Font> fonts_;
  const Font* main_ = nullptr;
  std::array<std::optional<const Font*>, 8>
      faces_;  ///< These two hold null if the system has none.
  std::optional<const Font*> east_asian_;
  std::map<char32_t, const Font*> fallbacks_;
  std::array<std::array<float, first_unmeasured>, 8> advances_{};  ///< By face; 0 until asked for.
};

}  // namespace qrlabel
