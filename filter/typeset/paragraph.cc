#include "typeset/paragraph.h"

#include <unicode/ubidi.h>
#include <unicode/ubrk.h>
#include <unicode/uchar.h>
#include <unicode/uscript.h>
#include <unicode/utf16.h>

#include <algorithm>
#include <cmath>
#include <span>

#include "common/strings.h"

namespace qrlabel {
namespace {

constexpr double tab_stop = 4;

void check(UErrorCode status) {
  if (U_FAILURE(status) != 0) {
    throw std::bad_alloc();
  }
}

std::u16string without_controls(std::u32string_view text) {
  std::u16string units;
  for (const char32_t c : text) {
    if (c > 0xFFFF) {
      units.append({U16_LEAD(c), U16_TRAIL(c)});
    } else if (c == '\t' || (c >= ' ' && c < 0x7F) || c >= 0xA0) {
      units.push_back(static_cast<char16_t>(c));
    }
  }
  return units;
}

UScriptCode script_of(UChar32 c) {
  UErrorCode status = U_ZERO_ERROR;
  const UScriptCode script = uscript_getScript(c, &status);
  return script == USCRIPT_INHERITED ? USCRIPT_COMMON : script;
}

}  // namespace

Paragraph::Paragraph(std::u32string_view text, Fonts& fonts, Pitch pitch)
    : text_(without_controls(text)) {
  std::vector<UBiDiLevel> levels(text_.size());
  if (std::ranges::any_of(text, is_right_to_left)) {
    UErrorCode status = U_ZERO_ERROR;
    const Handle<UBiDi, ubidi_close> bidi(ubidi_open());
    ubidi_setPara(bidi.get(), text_.data(), static_cast<int>(text_.size()), UBIDI_DEFAULT_LTR,
                  nullptr, &status);
    const UBiDiLevel* resolved = ubidi_getLevels(bidi.get(), &status);
    check(status);
    std::copy_n(resolved, levels.size(), levels.begin());
    right_to_left_ = ubidi_getParaLevel(bidi.get()) % 2 == 1;
  }

  // The shaper takes runs of one font, script and direction.
  std::size_t begin = 0;
  const Font* font = nullptr;
  UScriptCode script = USCRIPT_COMMON;
  for (std::size_t next = 0; next < text_.size();) {
    const std::size_t at = next;
    UChar32 c = text_[next++];
    if (U16_IS_LEAD(c)) {
      c = U16_GET_SUPPLEMENTARY(c, text_[next++]);
    }
    const UScriptCode own_script = script_of(c);
    const bool clings = font != nullptr && c >= 0x300 &&
                        (U_GET_GC_MASK(c) & (U_GC_M_MASK | U_GC_CF_MASK)) != 0 &&
                        (font->has(static_cast<char32_t>(c)) ||
                         u_hasBinaryProperty(c, UCHAR_DEFAULT_IGNORABLE_CODE_POINT) != 0);
    const Font* own_font = clings ? font : &fonts.for_character(static_cast<char32_t>(c), pitch);
    const bool other_script =
        own_script != script && own_script != USCRIPT_COMMON && script != USCRIPT_COMMON;
    if (font != nullptr && (own_font != font || other_script || levels[at] != levels[begin])) {
      shape(begin, at, *font, levels[begin]);
      begin = at;
    }
    font = own_font;
    script = own_script == USCRIPT_COMMON && begin != at ? script : own_script;
  }
  if (font != nullptr) {
    shape(begin, text_.size(), *font, levels[begin]);
  }

  double x = 0;
  for (ShapedGlyph& glyph : glyphs_) {
    if (text_[glyph.cluster] == '\t') {
      glyph.advance = static_cast<float>(tab_stop * std::ceil((x + 0.5) / tab_stop) - x);
    }
    x += glyph.advance;
  }
}

Paragraph Paragraph::stand_in(std::u32string_view text, Fonts& fonts, Pitch pitch) {
  constexpr float allowance_for_kerning = 1.1F;
  float width = 0;
  for (const char32_t c : text) {
    if (c >= Fonts::first_unmeasured) {
      return {text, fonts, pitch};
    }
    width += c < ' ' ? static_cast<float>(tab_stop + 0.5) : fonts.advance(c, pitch);
  }
  Paragraph word;
  word.text_ = u"x";
  word.glyphs_ = {{nullptr, 0, width * allowance_for_kerning, 0, 0, 0, 0}};
  return word;
}

void Paragraph::shape(std::size_t begin, std::size_t end, const Font& font, std::uint8_t level) {
  const Handle<hb_buffer_t, hb_buffer_destroy> buffer(hb_buffer_create());
  hb_buffer_add_utf16(buffer.get(), reinterpret_cast<const std::uint16_t*>(text_.data()),
                      static_cast<int>(text_.size()), static_cast<unsigned>(begin),
                      static_cast<int>(end - begin));
  hb_buffer_set_direction(buffer.get(), level % 2 == 1 ? HB_DIRECTION_RTL : HB_DIRECTION_LTR);
  hb_buffer_set_language(buffer.get(), hb_language_from_string("und", -1));
  hb_buffer_guess_segment_properties(buffer.get());
  hb_shape(font.shaper.get(), buffer.get(), nullptr, 0);
  if (level % 2 == 1) {
    hb_buffer_reverse(buffer.get());
  }
  unsigned count = 0;
  const hb_glyph_info_t* glyphs = hb_buffer_get_glyph_infos(buffer.get(), &count);
  const hb_glyph_position_t* positions = hb_buffer_get_glyph_positions(buffer.get(), &count);
  const auto ems = [&](int units) { return static_cast<float>(units / font.units_per_em); };
  for (unsigned i = 0; i < count; ++i) {
    const int id = text_[glyphs[i].cluster] == '\t' ? -1 : static_cast<int>(glyphs[i].codepoint);
    glyphs_.push_back({&font, id, ems(positions[i].x_advance), ems(positions[i].x_offset),
                       ems(positions[i].y_offset), glyphs[i].cluster, level});
  }
}

bool Paragraph::is_space(std::size_t glyph) const {
  const char16_t c = text_[glyphs_[glyph].cluster];
  return c == ' ' || c == '\t';
}

bool Paragraph::may_break_before(std::size_t glyph) const {
  if (breaks_.empty()) {
    UErrorCode status = U_ZERO_ERROR;
    static thread_local const Handle<UBreakIterator, ubrk_close> iterator(
        ubrk_open(UBRK_LINE, "", nullptr, 0, &status));
    check(iterator ? status : U_MEMORY_ALLOCATION_ERROR);
    ubrk_setText(iterator.get(), text_.data(), static_cast<int>(text_.size()), &status);
    check(status);
    breaks_.resize(text_.size() + 1);
    for (int at = ubrk_next(iterator.get()); at != UBRK_DONE; at = ubrk_next(iterator.get())) {
      breaks_[static_cast<std::size_t>(at)] = true;
    }
  }
  return breaks_[glyphs_[glyph].cluster];
}

Paragraph::Line Paragraph::line_from(std::size_t begin, double width) const {
  std::size_t end = begin;
  for (double x = 0; end < glyphs_.size(); ++end) {
    x += glyphs_[end].advance;
    if (x > width + 1e-6 && !is_space(end)) {
      break;
    }
  }
  bool splits_word = false;
  if (end < glyphs_.size()) {
    const auto starts_cluster = [&](std::size_t at) {
      return at == glyphs_.size() || glyphs_[at].cluster != glyphs_[at - 1].cluster;
    };
    std::size_t at = end;
    while (at > begin && !(starts_cluster(at) && may_break_before(at))) {
      --at;
    }
    splits_word = at == begin;
    end = splits_word ? std::max(end, begin + 1) : at;
    while (!starts_cluster(end)) {
      ++end;
    }
  }
  Line line{begin, end, 0, splits_word};
  double x = 0;
  for (std::size_t i = begin; i < end; ++i) {
    x += glyphs_[i].advance;
    line.width = is_space(i) ? line.width : x;
  }
  return line;
}

std::vector<ShapedGlyph> Paragraph::left_to_right(const Line& line) const {
  std::size_t end = line.end;
  while (end > line.begin && is_space(end - 1)) {
    --end;
  }
  const auto glyphs = std::span(glyphs_).subspan(line.begin, end - line.begin);
  std::vector<UBiDiLevel> levels(glyphs.size());
  std::ranges::transform(glyphs, levels.begin(), &ShapedGlyph::level);
  std::vector<int> order(glyphs.size());
  ubidi_reorderVisual(levels.data(), static_cast<int>(levels.size()), order.data());
  std::vector<ShapedGlyph> ordered(glyphs.size());
  std::ranges::transform(order, ordered.begin(),
                         [&](int index) { return glyphs[static_cast<std::size_t>(index)]; });
  return ordered;
}

}  // namespace qrlabel
