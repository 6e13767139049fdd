#include "reading/keyboard_characters.h"

#include <unicode/normalizer2.h>

#include <algorithm>
#include <cmath>
#include <optional>
#include <set>

#include "reading/words.h"

namespace qrlabel {
namespace {

using Text = std::u32string_view;

char32_t character_of(const Glyph& glyph) { return glyph.text.size() == 1 ? glyph.text[0] : 0; }

Point middle_of(const Glyph& glyph) { return glyph.origin + glyph.direction * (glyph.advance / 2); }

/// The one character that the accent and the letter under it stand for, or 0.
char32_t composed(const Glyph& accent, const Glyph& letter) {
  constexpr Text spacing = U"`´ˆ^˜~¯˘˙¨˚˝ˇ¸˛";
  constexpr Text combining =
      U"\u0300\u0301\u0302\u0302\u0303\u0303\u0304\u0306\u0307\u0308\u030A\u030B\u030C\u0327\u0328";
  const std::size_t kind = spacing.find(character_of(accent));
  if (kind == Text::npos || accent.advance == 0 || !is_letter(character_of(letter))) {
    return 0;
  }
  const Point offset = middle_of(accent) - middle_of(letter);
  if (std::abs(dot_product(offset, letter.direction)) > 0.2 * letter.size ||
      std::abs(dot_product(offset, downwards(letter.direction))) > 0.4 * letter.size) {
    return 0;
  }
  UErrorCode status = U_ZERO_ERROR;
  const char32_t base = letter.text == U"ı" ? U'i' : letter.text[0];
  const UChar32 whole = icu::Normalizer2::getNFCInstance(status)->composePair(
      static_cast<UChar32>(base), static_cast<UChar32>(combining[kind]));
  return whole > 0 ? static_cast<char32_t>(whole) : 0;
}

/// The accent stays, behind its letter and with no text, so that it is erased with it.
void compose_accents(std::vector<Glyph>& glyphs) {
  for (std::size_t i = 0; i + 1 < glyphs.size(); ++i) {
    char32_t whole = composed(glyphs[i], glyphs[i + 1]);
    if (whole != 0) {
      std::swap(glyphs[i], glyphs[i + 1]);
    } else {
      whole = composed(glyphs[i + 1], glyphs[i]);
    }
    if (whole != 0) {
      glyphs[i].text.assign(1, whole);
      glyphs[i + 1].text.clear();
      glyphs[i + 1].advance = 0;
      glyphs[i + 1].origin = glyphs[i].origin;
    }
  }
}

/// The character that is typed where a font reports this glyph's, or 0. `in_font` says whether the
/// font also reports a character under its own name.
template <typename InFont>
char32_t key_for(const Glyph& glyph, const Habits& habits, InFont in_font) {
  switch (character_of(glyph)) {
    case U'\u00AD': return '-';
    case U'\u037E': return ';';
    case U'\u02C6': return '^';
    case U'\u02DC': return '~';
    case U'\u2212': return glyph.ascii_code == '-' ? '-' : 0;
    case U'\u2217': return habits.restyles_marks ? '*' : 0;
    case U'\u223C': return habits.restyles_marks ? '~' : 0;
    // A font may have one glyph for two characters, and the file then names either.
    case U'\u2010': return in_font('-') ? 0 : '-';
    case U'\u00A0': return in_font(' ') || habits.gaps != Habits::Gaps::Spaces ? 0 : ' ';
    case '\t': return in_font(' ') || glyph.index == 0 || glyph.ascii_code == '\t' ? 0 : ' ';
    default: return 0;
  }
}

void rename_lookalikes(DrawnPage& page) {
  std::set<std::pair<int, char32_t>> reported;
  for (const Glyph& glyph : page.glyphs) {
    if (is_one_of(character_of(glyph), U" -")) {
      reported.emplace(glyph.font, glyph.text[0]);
    }
  }
  for (Glyph& glyph : page.glyphs) {
    const char32_t key = key_for(glyph, page.habits, [&](char32_t c) {
      return reported.contains({glyph.font, c});
    });
    if (character_of(glyph) == U'\u00AD' && page.habits.hyphens == Habits::Hyphens::Soft) {
      glyph.added_hyphen = true;
      glyph.text.clear();
    } else if (key != 0 && glyph.advance > 0 && glyph.actual_text < 0) {
      glyph.unusual_hyphen = is_one_of(glyph.text[0], U"\u00AD\u2010");
      glyph.text[0] = key;
    }
  }
}

/// TeX's oldest fonts have no underscore, so it draws a short rule on the baseline.
std::optional<Glyph> underscore_of(const Shape& shape, const Glyph* before, const Glyph* after) {
  for (const Glyph* neighbour : {before, after}) {
    if (neighbour == nullptr || shape.outlines.size() != 1 || shape.is_picture) {
      continue;
    }
    const PageRect rule =
        Shape::along(shape.outlines[0], neighbour->direction, neighbour->origin, neighbour->size);
    const double gap =
        neighbour == before ? rule.left - neighbour->advance / neighbour->size : -rule.right;
    if (rule.width() > 0.22 && rule.width() < 0.42 && rule.top > -0.12 && rule.bottom < 0.05 &&
        gap > -0.02 && gap < 0.8) {
      Glyph underscore;
      underscore.text = U"_";
      underscore.direction = neighbour->direction;
      underscore.size = neighbour->size;
      // With the kern that TeX puts before it.
      underscore.origin =
          neighbour->origin + neighbour->direction * ((rule.left - 0.06) * neighbour->size);
      underscore.advance = (rule.width() + 0.06) * neighbour->size;
      underscore.hidden = neighbour->hidden;
      return underscore;
    }
  }
  return std::nullopt;
}

void add_underscores(DrawnPage& page) {
  std::vector<Glyph> glyphs;
  std::size_t copied = 0;
  for (std::size_t i = 0; i < page.shapes.size(); ++i) {
    const std::size_t next = page.shapes[i].glyphs_before;
    const bool follows_underscore = copied == next && !glyphs.empty();
    const Glyph* before = follows_underscore ? &glyphs.back()
                          : next > 0         ? &page.glyphs[next - 1]
                                             : nullptr;
    const Glyph* after = next < page.glyphs.size() ? &page.glyphs[next] : nullptr;
    if (std::optional<Glyph> underscore = underscore_of(page.shapes[i], before, after)) {
      underscore->shape = static_cast<int>(i);
      glyphs.insert(glyphs.end(), page.glyphs.data() + copied, page.glyphs.data() + next);
      glyphs.push_back(std::move(*underscore));
      copied = next;
    }
  }
  if (!glyphs.empty()) {
    glyphs.insert(glyphs.end(), page.glyphs.data() + copied,
                  page.glyphs.data() + page.glyphs.size());
    page.glyphs = std::move(glyphs);
  }
}

}  // namespace

void restore_keyboard_characters(DrawnPage& page) {
  compose_accents(page.glyphs);
  rename_lookalikes(page);
  if (page.habits.gaps != Habits::Gaps::NotSpaces) {
    add_underscores(page);
  }
}

}  // namespace qrlabel
