#include "typeset/paragraph.h"

#include <unicode/ubidi.h>
#include <unicode/ubrk.h>
#include <unicode/uchar.h>
#include <unicode/uscript.h>
#include <unicode/utf16.h>

#include <algorithm>
#include <array>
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
    } else if (c == '\t' || c == '\n' || (c >= ' ' && c < 0x7F) || c >= 0xA0) {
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

Paragraph::Paragraph(std::u32string_view text, Fonts& fonts, Face face)
    : Paragraph(std::array{TextRun{std::u32string(text), face}}, fonts) {}

Paragraph::Paragraph(std::span<const TextRun> runs, Fonts& fonts) {
  std::vector<Face> faces;  // By code unit.
  bool mixed_directions = false;
  for (const TextRun& run : runs) {
    text_ += without_controls(run.text);
    faces.resize(text_.size(), run.face);
    mixed_directions = mixed_directions || std::ranges::any_of(run.text, is_right_to_left);
  }
  std::vector<UBiDiLevel> levels(text_.size());
  if (mixed_directions) {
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
    const Font* own_font =
        clings ? font : &fonts.for_character(static_cast<char32_t>(c), faces[at]);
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
      glyph.advance = static_cast<float>(next_tab_stop(x) - x);
    } else if (text_[glyph.cluster] == '\n') {
      glyph.advance = 0;
    }
    x += glyph.advance;
  }
}

double Paragraph::next_tab_stop(double x) { return tab_stop * std::ceil((x + 0.5) / tab_stop); }

std::vector<double> Paragraph::cell_widths() const {
  std::vector<double> widths(1);
  for (std::size_t i = 0; i < glyphs_.size(); ++i) {
    if (unit_of(i) == '\t') {
      widths.push_back(0);
    } else {
      widths.back() += glyphs_[i].advance;
    }
  }
  return widths;
}

void Paragraph::set_tab_stops(std::span<const double> stops) {
  double x = 0;
  for (std::size_t i = 0; i < glyphs_.size(); ++i) {
    if (unit_of(i) == '\t' && !stops.empty()) {
      glyphs_[i].advance = static_cast<float>(stops.front() - x);
      stops = stops.subspan(1);
    }
    x += glyphs_[i].advance;
  }
}

Paragraph Paragraph::stand_in(std::u32string_view text, Fonts& fonts, Face face) {
  constexpr float allowance_for_kerning = 1.1F;
  float width = 0;
  for (const char32_t c : text) {
    if (c >= Fonts::first_unmeasured) {
      return {text, fonts, face};
    }
    width += c < ' ' ? static_cast<float>(tab_stop + 0.5) : fonts.advance(c, face);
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
    const int id = text_[glyphs[i].cluster] < ' ' ? -1 : static_cast<int>(glyphs[i].codepoint);
    glyphs_.push_back({&font, id, ems(positions[i].x_advance), ems(positions[i].x_offset),
                       ems(positions[i].y_offset), glyphs[i].cluster, level});
  }
}

bool Paragraph::is_space(std::size_t glyph) const { return unit_of(glyph) <= ' '; }

/// Unicode allows a break after the hyphen or the slash of "IT-A0042" or "12/2027", and people do
/// not.
bool Paragraph::is_inside_a_code(std::size_t unit) const {
  constexpr std::size_t longest = 20;
  if (unit == 0 || (text_[unit - 1] != '-' && text_[unit - 1] != '/')) {
    return false;
  }
  const std::size_t from = unit - std::min(unit, longest);
  const std::u16string_view near = std::u16string_view(text_).substr(from, 2 * longest + 1);
  const std::size_t begin = near.find_last_of(u" \t\n", unit - from) + 1;
  const std::u16string_view word = near.substr(begin, near.find_first_of(u" \t\n", begin) - begin);
  return word.size() <= longest && word.find_first_of(u"0123456789") != std::u16string_view::npos;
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
      breaks_[static_cast<std::size_t>(at)] = !is_inside_a_code(static_cast<std::size_t>(at));
    }
  }
  return breaks_[glyphs_[glyph].cluster];
}

Paragraph::Line Paragraph::line_from(std::size_t begin, double width) const {
  std::size_t end = begin;
  std::size_t first_ink = glyphs_.size();  // A line does not end with its indent.
  bool forced = false;
  for (double x = 0; end < glyphs_.size() && !forced; ++end) {
    x += glyphs_[end].advance;
    first_ink = is_space(end) ? first_ink : std::min(first_ink, end);
    if (x > width + 1e-6 && !is_space(end)) {
      break;
    }
    forced = unit_of(end) == '\n';
  }
  bool splits_word = false;
  const bool wraps = end < glyphs_.size() && !forced;
  if (wraps) {
    const auto starts_cluster = [&](std::size_t at) {
      return at == glyphs_.size() || glyphs_[at].cluster != glyphs_[at - 1].cluster;
    };
    std::size_t at = end;
    while (at > first_ink && !(starts_cluster(at) && may_break_before(at))) {
      --at;
    }
    splits_word = at == first_ink;
    end = splits_word ? std::max(end, first_ink + 1) : at;
    while (!starts_cluster(end)) {
      ++end;
    }
  }
  // A row whose last column has a hanging indent may wrap in that column.
  const bool loses_columns =
      wraps && style.has_columns &&
      (style.hanging == 0 || text_.find('\t', glyphs_[std::min(end, glyphs_.size() - 1)].cluster) !=
                                 std::u16string::npos);
  Line line{begin, end, 0, splits_word || loses_columns, wraps};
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
