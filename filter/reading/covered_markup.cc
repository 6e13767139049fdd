#include "reading/covered_markup.h"

#include <algorithm>
#include <array>
#include <utility>

#include "reading/page_text.h"

namespace qrlabel {
namespace {

bool is_filled_at(const Shape& shape, Point p) {
  int winding = 0;
  for (const std::vector<Point>& outline : shape.outlines) {
    for (std::size_t i = 0; i < outline.size(); ++i) {
      const Point a = outline[i];
      const Point b = outline[(i + 1) % outline.size()];
      if ((a.y <= p.y) != (b.y <= p.y) && a.x + (p.y - a.y) / (b.y - a.y) * (b.x - a.x) > p.x) {
        winding += a.y < b.y ? 1 : -1;
      }
    }
  }
  return shape.even_odd ? winding % 2 != 0 : winding != 0;
}

/// From its baseline to the height of a small letter, so that a line through it is not enough.
bool is_covered(const Glyph& glyph, const std::vector<const Shape*>& covers) {
  const Point up = downwards(glyph.direction) * (-0.25 * glyph.size);
  return std::ranges::all_of(std::array{glyph.centre() - up, glyph.centre() + up}, [&](Point p) {
    return std::ranges::any_of(covers, [&](const Shape* shape) {
      return static_cast<int>(shape->glyphs_before) > glyph.number &&
             shape->covers.contains(rect_at(p)) && is_filled_at(*shape, p);
    });
  });
}

}  // namespace

bool drop_covered_markup(DrawnPage& page) {
  const auto bracket = std::ranges::find_if(
      page.glyphs, [](const Glyph& glyph) { return glyph.text.starts_with('['); });
  std::vector<const Shape*> covers;
  for (const Shape& shape : page.shapes) {
    if (!shape.covers.empty() &&
        std::cmp_greater(shape.glyphs_before, bracket - page.glyphs.begin())) {
      covers.push_back(&shape);
    }
  }
  if (covers.empty()) {
    return false;
  }
  std::vector<Glyph> covered;
  std::copy_if(bracket, page.glyphs.end(), std::back_inserter(covered),
               [&](const Glyph& glyph) { return is_covered(glyph, covers); });
  const PageText text(assemble_lines(covered, page.edges), page);
  std::vector<bool> dropped(page.glyphs.size());
  for (const MarkupSpan& span : find_markup(text.text())) {
    const Glyph* first = text.cluster_at(span.begin).glyph;
    const Glyph* last = text.cluster_at(span.end - 1).glyph;
    const bool no_glyph_between_shows = last->number - first->number == last - first;
    if (span.fault != MarkupSpan::Fault::Unclosed && no_glyph_between_shows && first < last) {
      std::fill(dropped.begin() + first->number, dropped.begin() + last->number + 1, true);
    }
  }
  std::vector<std::size_t> kept_before{0};
  for (const bool is_dropped : dropped) {
    kept_before.push_back(kept_before.back() + (is_dropped ? 0 : 1));
  }
  for (Shape& shape : page.shapes) {
    shape.glyphs_before = kept_before.at(shape.glyphs_before);
  }
  return std::erase_if(page.glyphs, [&](const Glyph& glyph) {
           return dropped[static_cast<std::size_t>(glyph.number)];
         }) > 0;
}

}  // namespace qrlabel
