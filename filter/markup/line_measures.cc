#include "markup/line_measures.h"

#include <algorithm>
#include <cmath>

namespace qrlabel {
namespace {

struct LineShape {
  double start = 0;
  double end = 0;  ///< Without trailing spaces.
  double first_character = 0;
  double first_word = 0;
  double stretch = 0;  ///< What justification added to the spaces.
  int spaces = 0;
  double space_width = 0;  ///< The mean, as drawn.

  [[nodiscard]] double width() const { return end - start; }
};

LineShape shape_of(const TextLine& line) {
  std::span<const Cluster> clusters = line.clusters;
  while (clusters.size() > 1 && clusters.back().is_space()) {
    clusters = clusters.first(clusters.size() - 1);
  }
  LineShape shape{line.start(), clusters.back().end, clusters[0].end - line.start()};
  for (std::size_t i = 1; i < clusters.size(); ++i) {
    const bool glyph = clusters[i].is_space() && i + 1 < clusters.size();
    if (!glyph && clusters[i].gap_before != Cluster::Gap::Space) {
      continue;
    }
    if (shape.spaces++ == 0) {
      shape.first_word = clusters[i - 1].end - shape.start;
    }
    const double width = clusters[glyph ? i + 1 : i].start - clusters[i - 1].end;
    shape.space_width += width;
    shape.stretch += glyph ? width - clusters[i].glyph->advance : 0;
  }
  if (shape.spaces == 0) {
    shape.first_word = shape.width();
  } else {
    shape.space_width /= shape.spaces;
  }
  return shape;
}

class Paragraph {
 public:
  Paragraph(std::span<const TextLine> lines, const DrawnPage& page) : lines_(lines) {
    for (const TextLine& line : lines) {
      const LineShape& shape = shapes_.emplace_back(shape_of(line));
      left_ = std::min(left_, shape.start);
      right_ = std::max(right_, shape.end);
      widest_ = std::max(widest_, shape.width());
    }
    frame_width_ = frame_width(page);
  }

  [[nodiscard]] BreakEvidence evidence(std::size_t index) const {
    const TextLine& line = lines_[index];
    const LineShape& shape = shapes_[index];
    const LineShape& next = shapes_[index + 1];
    const Glyph& last = *line.clusters.back().glyph;
    const Glyph& first = *lines_[index + 1].clusters.front().glyph;

    const bool justified = is_justified(index);
    const double slack = justified ? std::max(shape.stretch, 0.0) : 0;
    const double room = std::min(widest_ - shape.width(), right_ - shape.end) + slack;
    const double frame_room = frame_width_ - (shape.end - left_) + slack;
    const double space = shape.spaces > 0 && !justified ? shape.space_width : 0.35 * line.size;
    const double word = space + next.first_word + margin();
    const double character = next.first_character + margin();

    BreakEvidence evidence;
    evidence.has_spaces = shape.spaces > 0;
    evidence.ends_in_space = line.clusters.back().is_space();
    evidence.space_is_unprinted = evidence.ends_in_space && last.advance == 0;
    evidence.ends_in_added_hyphen = last.added_hyphen;
    evidence.justified = justified;
    evidence.room_for_word = room > word;
    evidence.room_for_character = room > character;
    evidence.frame_has_room_for_word = frame_room > word;
    evidence.frame_has_room_for_character = frame_room > character;
    if (last.text_node >= 0 && first.text_node >= 0) {
      evidence.same_text_node = last.text_node == first.text_node;
    }
    evidence.fixed_pitch = is_fixed_pitch();
    return evidence;
  }

 private:
  /// Covers kerning and rounding, so that only clear room counts as room.
  [[nodiscard]] double margin() const { return 0.1 * lines_[0].size; }

  [[nodiscard]] bool is_justified(std::size_t index) const {
    const LineShape& shape = shapes_[index];
    if (shape.spaces == 0 || right_ - shape.end > margin()) {
      return false;
    }
    // The last line shows how wide a space is by nature.
    const LineShape& last = shapes_.back();
    const double size = lines_[index].size;
    const bool stretched = last.spaces > 0
                               ? std::abs(shape.space_width - last.space_width) > 0.035 * size
                               : shape.stretch / shape.spaces > 0.035 * size;
    const auto flush = std::count_if(shapes_.begin(), shapes_.end() - 1, [&](const auto& other) {
      return other.spaces > 0 && std::abs(other.end - shape.end) < 0.03 * size;
    });
    return stretched || (flush > 1 && !is_fixed_pitch());
  }

  [[nodiscard]] bool is_fixed_pitch() const {
    const std::vector<Cluster>& clusters = lines_[0].clusters;
    return std::ranges::all_of(clusters, [&](const Cluster& cluster) {
      return std::abs(cluster.glyph->advance - clusters[0].glyph->advance) < 0.01 * lines_[0].size;
    });
  }

  /// The widest that a line could be between the nearest borders, or the edges of the page.
  [[nodiscard]] double frame_width(const DrawnPage& page) const {
    const TextLine& line = lines_[0];
    const Point down = downwards(line.direction);
    const PageRect paper =
        Transform{line.direction.x, down.x, line.direction.y, down.y, 0, 0}(rect_of(page.size));
    double left = paper.left;
    double right = paper.right;
    for (const Edge& edge : page.edges) {
      if (const auto at = line.crossing(edge); at && *at <= left_ + margin()) {
        left = std::max(left, *at);
      } else if (at && *at >= right_ - margin()) {
        right = std::min(right, *at);
      }
    }
    const bool flush_left = std::ranges::all_of(
        shapes_, [&](const LineShape& shape) { return shape.start - left_ < margin(); });
    if (!flush_left) {
      return right - left;
    }
    // Padding is taken to be the same on both sides, unless the text shows that it is not.
    const double padded = right - (left_ - left) - left_;
    return padded > widest_ - 3 * margin() ? padded : right - left_;
  }

  std::span<const TextLine> lines_;
  std::vector<LineShape> shapes_;
  double left_ = HUGE_VAL;
  double right_ = -HUGE_VAL;
  double widest_ = 0;
  double frame_width_ = 0;
};

}  // namespace

std::vector<BreakEvidence> measure_breaks(std::span<const TextLine> lines, const DrawnPage& page) {
  std::vector<BreakEvidence> breaks;
  if (lines.size() > 1) {
    const Paragraph paragraph(lines, page);
    for (std::size_t i = 0; i + 1 < lines.size(); ++i) {
      breaks.push_back(paragraph.evidence(i));
    }
  }
  return breaks;
}

}  // namespace qrlabel
