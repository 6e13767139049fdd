#include "reading/page_text.h"

#include <algorithm>

#include "reading/gaps.h"

namespace qrlabel {

double LinePart::size() const {
  return std::ranges::max_element(clusters, {}, [](const Cluster& c) { return c.glyph->size; })
      ->glyph->size;
}

PageRect LinePart::box() const {
  return TextLine{line->direction, line->baseline, size()}.box(start(), end(), 0.8, 0.2);
}

PageText::PageText(std::vector<TextLine> lines, const DrawnPage& page) : lines_(std::move(lines)) {
  for (std::size_t line = 0; line < lines_.size(); ++line) {
    classify_gaps(lines_[line], page);
    const auto add = [&](char32_t c, std::size_t cluster, bool is_gap) {
      text_.push_back(c);
      sources_.push_back({line, cluster, is_gap});
    };
    add(lines_[line].continues_previous ? line_break : flow_end, 0, false);
    for (std::size_t i = 0; i < lines_[line].clusters.size(); ++i) {
      const Cluster& cluster = lines_[line].clusters[i];
      if (cluster.gap_before == Cluster::Gap::Space) {
        add(' ', i, true);
      }
      for (const char32_t c : cluster.glyph->text) {
        add(c, i, false);
      }
    }
  }
}

std::size_t PageText::position_of(std::u32string_view part) const {
  return static_cast<std::size_t>(part.data() - text_.data());
}

const Cluster& PageText::cluster_at(std::size_t position) const {
  return lines_[sources_[position].line].clusters[sources_[position].cluster];
}

std::vector<LinePart> PageText::parts_of(const MarkupSpan& span) const {
  const Source first = sources_[span.begin];
  const Source last = sources_[span.end - 1];
  std::vector<LinePart> parts;
  for (std::size_t number = first.line; number <= last.line; ++number) {
    const TextLine& line = lines_[number];
    const std::size_t from = number == first.line ? first.cluster : 0;
    const std::size_t to = number == last.line ? last.cluster + 1 : line.clusters.size();
    parts.push_back({&line, std::span(line.clusters).subspan(from, to - from)});
  }
  return parts;
}

}  // namespace qrlabel
