// Which characters a font's glyphs stand for, and how wide they are, where MuPDF does not know or
// only guesses.
#pragma once

#include <mupdf/pdf.h>

#include <optional>
#include <string>
#include <unordered_map>

#include "input/mupdf/mupdf.h"
#include "reading/drawn_page.h"

namespace qrlabel {

class FontCharacters {
 public:
  /// `dictionary` is the font's own, or null if it was not found.
  FontCharacters(Mupdf& mupdf, pdf_font_desc* font, pdf_obj* dictionary);

  [[nodiscard]] const pdf_font_desc* font() const { return font_.get(); }

  /// In ems.
  double width_of(int index);

  /// Corrects the text that MuPDF reported, and says how sure it is.
  void complete(Glyph& glyph);

 private:
  [[nodiscard]] bool is_simple() const;  ///< It has a code of one byte for each glyph.
  [[nodiscard]] bool is_guessed(pdf_obj* dictionary) const;
  [[nodiscard]] int ascii_code_of(int index) const;
  [[nodiscard]] char32_t character_at(int code) const;
  std::u32string text_in_cmap(int index);
  const std::u32string& ligature_named(int index);

  Mupdf* mupdf_;
  Owned<pdf_font_desc> font_;
  bool guessed_;
  std::optional<std::unordered_map<unsigned, std::u32string>> cmap_;  ///< By glyph.
  std::unordered_map<int, std::u32string> ligatures_;
  std::unordered_map<int, double> widths_;
};

}  // namespace qrlabel
