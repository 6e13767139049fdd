#include "reading/unreadable_text.h"

#include <algorithm>

#include "reading/words.h"

namespace qrlabel {
namespace {

bool is_unknown(const Glyph& glyph) {
  const char32_t c = glyph.text.empty() ? 0 : glyph.text[0];
  if (c < ' ' || c == U'\uFFFD' || (c >= 0xE000 && c <= 0xF8FF)) {
    return glyph.actual_text < 0 && glyph.advance > 0;
  }
  // A guess that gives "ll" or "[[" is most likely right.
  return glyph.guessed && !is_letter(c) && !is_one_of(c, U"[]");
}

bool is_doubled(const Glyph& a, const Glyph& b) { return a.font == b.font && a.index == b.index; }

}  // namespace

bool may_hide_markup(std::span<const Glyph> glyphs) {
  const Glyph* opener = nullptr;
  for (std::size_t i = 0; i + 1 < glyphs.size(); ++i) {
    if (!is_doubled(glyphs[i], glyphs[i + 1]) || !is_unknown(glyphs[i])) {
      continue;
    }
    if (opener != nullptr && !is_doubled(*opener, glyphs[i]) && &glyphs[i] - opener > 5) {
      return true;
    }
    if (opener == nullptr && i + 3 < glyphs.size() && !is_doubled(glyphs[i], glyphs[i + 2]) &&
        !is_doubled(glyphs[i + 2], glyphs[i + 3])) {
      opener = &glyphs[i];
    }
  }
  return false;
}

}  // namespace qrlabel
