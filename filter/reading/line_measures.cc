#include "reading/line_measures.h"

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
    const double tracking = 2 * line.tracking * line.size;
    shape.stretch += glyph ? width - clusters[i].glyph->advance - tracking : 0;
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
    find_frame(page);
  }

  [[nodiscard]] BreakEvidence evidence(std::size_t index) const {
    const TextLine& line = lines_[index];
    const LineShape& shape = shapes_[index];
    const LineShape& next = shapes_[index + 1];
    const Glyph& last = *line.clusters.back().glyph;
    const Glyph& first = *lines_[index + 1].clusters.front().glyph;

    const bool justified = is_justified(index);
    const double slack = justified ? std::max(shape.stretch, 0.0) : 0;
    // An indent narrows a line without giving it room.
    const double to_the_right =
        is_flush(&LineShape::end, right_) && !justified ? HUGE_VAL : right_ - shape.end;
    const double room = std::min(widest_ - shape.width(), to_the_right) + slack;
    const double frame_room = frame_width_ - shape.width() + slack;
    const double space = shape.spaces > 0 && !justified ? shape.space_width : 0.35 * line.size;
    const double word = space + next.first_word + margin();
    const double character = next.first_character + margin();

    BreakEvidence evidence;
    evidence.has_spaces = shape.spaces > 0;
    evidence.ends_in_space = line.clusters.back().is_space();
    evidence.space_is_unprinted = evidence.ends_in_space && last.advance == 0;
    evidence.ends_in_added_hyphen = last.added_hyphen;
    evidence.end_is_drawn_alone = last.drawn_alone;
    evidence.justified = justified;
    evidence.centred_or_right = is_centred_or_right();
    evidence.in_cell = in_cell_;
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
    if (shape.spaces == 0 || right_ - shape.end > margin() ||
        !is_flush(&LineShape::start, left_, 1)) {
      return false;
    }
    // Where spaces are only gaps, the last line shows how wide one is by nature.
    const LineShape& last = shapes_.back();
    const double noise = 0.035 * lines_[index].size;
    const bool stretched = shape.stretch != 0 || last.spaces == 0
                               ? shape.stretch / shape.spaces > noise
                               : std::abs(shape.space_width - last.space_width) > noise;
    const auto flush = std::count_if(shapes_.begin(), shapes_.end() - 1, [&](const auto& other) {
      return other.spaces > 0 && std::abs(other.end - shape.end) < noise;
    });
    return stretched || (flush > 1 && !is_fixed_pitch());
  }

  /// All lines from the one numbered `first` on have this side at this place.
  [[nodiscard]] bool is_flush(double LineShape::*side, double at, std::size_t first = 0) const {
    return std::ranges::all_of(std::span(shapes_).subspan(first), [&](const LineShape& shape) {
      return std::abs(shape.*side - at) < margin();
    });
  }

  [[nodiscard]] bool is_centred_or_right() const {
    const bool centred = std::ranges::all_of(shapes_, [&](const LineShape& shape) {
      return std::abs(shape.start + shape.end - left_ - right_) < 4 * margin();
    });
    return !is_flush(&LineShape::start, left_) && (centred || is_flush(&LineShape::end, right_));
  }

  [[nodiscard]] bool is_fixed_pitch() const {
    const std::vector<Cluster>& clusters = lines_[0].clusters;
    return std::ranges::all_of(clusters, [&](const Cluster& cluster) {
      return std::abs(cluster.glyph->advance - clusters[0].glyph->advance) < 0.01 * lines_[0].size;
    });
  }

  /// The widest that a line could be between the nearest borders, or the edges of the page.
  void find_frame(const DrawnPage& page) {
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
    in_cell_ = left > paper.left + 1 && right < paper.right - 1;
    // Padding is taken to be the same on both sides, unless the text shows that it is not.
    const double padding = is_flush(&LineShape::start, left_)  ? left_ - left
                           : is_flush(&LineShape::end, right_) ? right - right_
                                                               : 0;
    const double padded = right - left - 2 * padding;
    frame_width_ = padded > widest_ - 3 * margin() ? padded : padded + padding;
    for (std::size_t i = 0; i + 1 < lines_.size(); ++i) {
      frame_width_ = is_justified(i) ? widest_ : frame_width_;
    }
  }

  std::span<const TextLine> lines_;
  std::vector<LineShape> shapes_;
  double left_ = HUGE_VAL;
  double right_ = -HUGE_VAL;
  double widest_ = 0;
  double frame_width_ = 0;
  bool in_cell_ = false;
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
