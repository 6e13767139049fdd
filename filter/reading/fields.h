// Text fields and free-text annotations hold their text twice: exactly, as a value, and as a stored
// appearance, which may be out of date, cut short, or drawn in a font that lacks some letters.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "reading/page_text.h"

namespace qrlabel {

/// A field whose value holds markup. The appearance only says where that stands.
class FieldMarkup {
 public:
  /// Takes the field's glyphs out of the page.
  FieldMarkup(DrawnPage& page, std::size_t field, std::vector<MarkupSpan> in_value);

  [[nodiscard]] const std::vector<MarkupSpan>& in_value() const { return in_value_; }
  [[nodiscard]] const PageText& shown_text() const { return shown_text_; }

  /// One for each of in_value(); or, if the appearance does not match, any number.
  [[nodiscard]] const std::vector<MarkupSpan>& shown() const { return shown_; }

  /// The appearance was made for another value.
  [[nodiscard]] bool is_stale() const;

  /// Every glyph of the field is clipped away.
  [[nodiscard]] bool is_all_hidden() const;

 private:
  std::u32string_view value_;
  std::vector<MarkupSpan> in_value_;
  std::vector<Glyph> glyphs_;
  PageText shown_text_;
  std::vector<MarkupSpan> shown_;
};

/// The fields that fill in part of this markup, and do not show their value.
std::vector<std::size_t> stale_fields_in(std::span<const LinePart> parts, const DrawnPage& page);

}  // namespace qrlabel
