// A line of a text job, shaped once and then wrapped to any width. All lengths are in ems.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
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

struct TextRun {
  std::u32string text;
  Face face = {};
};

struct ParagraphStyle {
  double scale = 1;        ///< Over 1 for a heading.
  double space_above = 0;  ///< In ems of the body type.
  bool is_rule = false;
  bool has_columns = false;  ///< So it must not wrap before its last.
  double hanging = 0;        ///< The indent of each line but the first.
  bool left_out = false;     ///< A line of a template whose values are empty.
  std::optional<double> place =
      std::nullopt;  ///< In points: the height that it has throughout a batch.
};

class Paragraph {
 public:
  struct Line {
    std::size_t begin;  ///< In glyphs.
    std::size_t end;
    double width;
    bool splits_word;
    bool wraps = false;  ///< It ends neither the paragraph nor a line of a value.
  };

  Paragraph(std::span<const TextRun> runs, Fonts& fonts);
  Paragraph(std::u32string_view text, Fonts& fonts, Face face = {});

  /// For counting labels only, and far quicker: one word that is at least as wide as the text.
  static Paragraph stand_in(std::u32string_view text, Fonts& fonts, Face face);

  [[nodiscard]] std::size_t glyph_count() const { return glyphs_.size(); }
  [[nodiscard]] bool right_to_left() const { return right_to_left_; }

  /// As much as fits from `begin` on, and at least one character. The next line starts at its end.
  [[nodiscard]] Line line_from(std::size_t begin, double width) const;

  [[nodiscard]] std::vector<ShapedGlyph> left_to_right(const Line& line) const;

  /// The widths of what stands between the tabs.
  [[nodiscard]] std::vector<double> cell_widths() const;

  /// Moves what follows each tab to start at these places.
  void set_tab_stops(std::span<const double> stops);

  /// Where a tab that nothing else decides leads from this place.
  static double next_tab_stop(double x);

  ParagraphStyle style;

 private:
  Paragraph() = default;

  [[nodiscard]] char16_t unit_of(std::size_t glyph) const { return text_[glyphs_[glyph].cluster]; }
  [[nodiscard]] bool is_inside_a_code(std::size_t unit) const;

  void shape(std::size_t begin, std::size_t end, const Font& font, std::uint8_t level);
  [[nodiscard]] bool may_break_before(std::size_t glyph) const;
  [[nodiscard]] bool is_space(std::size_t glyph) const;

  std::u16string text_;
  std::vector<ShapedGlyph> glyphs_;  ///< In the order of the text.
  bool right_to_left_ = false;
  mutable std::vector<bool> breaks_;  ///< By code unit. Found only if a line has to wrap.
};

}  // namespace qrlabel
