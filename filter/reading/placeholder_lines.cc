#include "reading/placeholder_lines.h"

#include <algorithm>
#include <map>
#include <set>

#include "reading/centring.h"

namespace qrlabel {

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
    const std::optional<std::size_t> begin = inside ? std::optional(next->begin) : std::nullopt;
    const auto begin_of = [](const PlaceholderLine::Piece& piece) {
      return piece.placeholder ? std::optional(piece.placeholder->begin) : std::nullopt;
    };
    if (pieces.empty() || begin_of(pieces.back()) != begin) {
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
      found.push_back(std::move(line));
    }
  }
  return found;
}

}  // namespace qrlabel
