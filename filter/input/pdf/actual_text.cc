#include "input/pdf/actual_text.h"

#include <algorithm>

#include "common/strings.h"

namespace qrlabel {

namespace {

/// Succeeds if the glyphs spell the text, but for its white space. Each then takes what follows it.
bool share_out(std::span<Glyph> glyphs, std::u32string_view actual) {
  std::vector<std::u32string_view> shares;
  for (const Glyph& glyph : glyphs) {
    const std::u32string_view ink = trimmed(glyph.text);
    const auto* start = std::ranges::find_if_not(actual, is_white_space);
    if (!std::u32string_view(start, actual.end()).starts_with(ink)) {
      return false;
    }
    const auto* end = std::find_if_not(start + ink.size(), actual.end(), is_white_space);
    shares.emplace_back(actual.begin(), end);
    actual = {end, actual.end()};
  }
  for (std::size_t i = 0; actual.empty() && i < glyphs.size(); ++i) {
    glyphs[i].text = shares[i];
  }
  return actual.empty();
}

}  // namespace

void apply_actual_text(std::span<Glyph> glyphs, std::u32string_view actual) {
  if (glyphs.size() > 1 && share_out(glyphs, actual)) {
    return;
  }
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
