#include "input/pdf/actual_text.h"

#include <algorithm>

#include "common/strings.h"

namespace qrlabel {

void apply_actual_text(std::span<Glyph> glyphs, std::u32string_view actual) {
  // Glyphs that already agree keep their own text, so that each character keeps its place.
  if (std::ranges::none_of(actual, is_right_to_left)) {
    while (glyphs.size() > 1 && actual.starts_with(glyphs.front().text)) {
      actual.remove_prefix(glyphs.front().text.size());
      glyphs = glyphs.subspan(1);
    }
    while (glyphs.size() > 1 && actual.ends_with(glyphs.back().text)) {
      actual.remove_suffix(glyphs.back().text.size());
      glyphs = glyphs.first(glyphs.size() - 1);
    }
  }
  const auto is_hyphen = [](std::u32string_view text) { return text == U"-" || text == U"\u2010"; };
  if (actual == U"\u00AD") {
    actual = {};
  }
  glyphs.back().added_hyphen =
      is_hyphen(glyphs.back().text) && !actual.ends_with('-') && !actual.ends_with(U'\u2010');
  for (Glyph& glyph : glyphs) {
    glyph.text.clear();
  }
  glyphs.front().text = actual;
}

}  // namespace qrlabel
