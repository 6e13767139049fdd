// A line of a text job, shaped once and then wrapped to any width. All lengths are in ems.
#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "typeset/fonts.h"

namespace qrlabel {

struct ShapedGlyph {
  const Font* font;
  int id;
  float advance;
  float x_offset;
  float y_offset;
  std::uint32_t cluster;  ///< Its first code unit in the text.
  std::uint8_t level;     ///< Odd if it runs from right to left.
};

class Paragraph {
 public:
  struct Line {
    std::size_t begin;  ///< In glyphs.
    std::size_t end;
    double width;
    bool splits_word;
  };

  Paragraph(std::u32string_view text, Fonts& fonts, Pitch pitch = Pitch::Proportional);

  /// For counting labels only, and far quicker: one word that is at least as wide as the text.
  static Paragraph stand_in(std::u32string_view text, Fonts& fonts, Pitch pitch);

  [[nodiscard]] std::size_t glyph_count() const { return glyphs_.size(); }
  [[nodiscard]] bool right_to_left() const { return right_to_left_; }

  /// As much as fits from `begin` on, and at least one character. The next line starts at its end.
  [[nodiscard]] Line line_from(std::size_t begin, double width) const;

  [[nodiscard]] std::vector<ShapedGlyph> left_to_right(const Line& line) const;

 private:
  Paragraph() = default;

  void shape(std::size_t begin, std::size_t end, const Font& font, std::uint8_t level);
  [[nodiscard]] bool may_break_before(std::size_t glyph) const;
  [[nodiscard]] bool is_space(std::size_t glyph) const;

  std::u16string text_;
  std::vector<ShapedGlyph> glyphs_;  ///< In the order of the text.
  bool right_to_left_ = false;
  mutable std::vector<bool> breaks_;  ///< By code unit. Found only if a line has to wrap.
};

}  // namespace qrlabel
