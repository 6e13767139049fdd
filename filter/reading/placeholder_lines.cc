#include "reading/placeholder_lines.h"

#include <algorithm>
#include <cmath>
#include <map>
#include <set>

#include "reading/centring.h"

namespace qrlabel {
namespace {

/// Thin shapes on the line that go no further than its text, as the border of a cell would.
void find_strokes(PlaceholderLine& line, std::span<const Shape> shapes) {
  const double size = std::ranges::max(line.pieces, {}, &PlaceholderLine::Piece::size).size;
  const PageRect reach{line.pieces.front().start - 0.1 * size, -0.55 * size,
                       line.pieces.back().end + 0.1 * size, 0.3 * size};
  const bool slants =
      std::abs(line.direction.x * line.direction.y) > 1e-3;  // Its strokes stay where they are.
  for (std::size_t i = 0; i < shapes.size() && !slants; ++i) {
    const Shape& shape = shapes[i];
    if (shape.is_picture || shape.outlines.size() != 1) {
      continue;
    }
    const PageRect box = Shape::along(shape.outlines.front(), line.direction,
                                      downwards(line.direction) * line.baseline, 1)
                             .grown(0, std::max(shape.stroke_width, 0.0) / 2);
    if (reach.contains(box) && box.height() < 0.15 * size && box.width() > 2 * box.height()) {
      line.strokes.push_back({i, box});
    }
  }
}

}  // namespace

std::vector<PlaceholderLine> find_placeholder_lines(const PageText& text,
                                                    std::span<const MarkupSpan> markup,
                                                    const DrawnPage& page) {
  std::u32string outside(text.text());
  for (const MarkupSpan& span : markup) {
    std::fill_n(outside.begin() + static_cast<std::ptrdiff_t>(span.begin), span.end - span.begin,
                flow_end);
  }
  const std::vector<Placeholder> placeholders = find_placeholders(outside);
  std::map<std::size_t, PlaceholderLine> lines;
  for (const Placeholder& placeholder : placeholders) {
    const std::size_t number = text.line_at(placeholder.begin);
    const TextLine& line = text.lines()[number];
    lines.try_emplace(number, PlaceholderLine{line.direction, line.baseline,
                                              is_centred(text, number, number, page)});
  }

  std::set<const Cluster*> taken;  // A ligature stands for several characters.
  auto next = placeholders.begin();
  for (std::size_t at = 0; at < outside.size(); ++at) {
    next += next != placeholders.end() && at == next->end ? 1 : 0;
    const bool inside = next != placeholders.end() && at >= next->begin;
    // A placeholder that wraps belongs to the line on which it starts.
    const auto line = lines.find(text.line_at(inside ? next->begin : at));
    const Cluster& cluster = text.cluster_at(at);
    if (line == lines.end() || outside[at] >= line_break || text.is_gap(at) ||
        cluster.glyph->hidden || cluster.glyph->shape >= 0 || !taken.insert(&cluster).second) {
      continue;
    }
    std::vector<PlaceholderLine::Piece>& pieces = line->second.pieces;
    if (pieces.empty() || !inside || !pieces.back().placeholder ||
        pieces.back().placeholder->begin != next->begin) {
      pieces.push_back({inside ? std::optional(*next) : std::nullopt, cluster.start, cluster.start,
                        cluster.glyph->size});
    }
    PlaceholderLine::Piece& piece = pieces.back();
    if (text.line_at(at) == line->first && !cluster.is_space()) {
      piece.end = cluster.end;
    }
    piece.glyphs.push_back(static_cast<std::size_t>(cluster.glyph->number));
    for (const Glyph* twin : cluster.doubles) {
      piece.glyphs.push_back(static_cast<std::size_t>(twin->number));
      piece.struck_twice = true;
    }
  }

  std::vector<PlaceholderLine> found;
  for (auto& [number, line] : lines) {
    if (!line.pieces.empty()) {
      find_strokes(line, page.shapes);
      found.push_back(std::move(line));
    }
  }
  return found;
}

}  // namespace qrlabel
