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
  double last_word = 0;
  std::size_t characters = 0;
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
  shape.last_word = shape.width();
  shape.characters = clusters.size();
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
    shape.last_word = shape.end - clusters[glyph ? i + 1 : i].start;
    shape.characters += glyph ? 0 : 1;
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
      widest_spaced_ = std::max(widest_spaced_, shape.spaces > 0 ? shape.width() : 0);
      most_characters_ = std::max(most_characters_, shape.characters);
      draws_spaces_ = draws_spaces_ && std::ranges::none_of(line.clusters, [](const Cluster& c) {
                        return c.gap_before == Cluster::Gap::Space;
                      });
    }
    for (std::size_t i = 0; i + 1 < lines.size(); ++i) {
      line_spacing_ = std::min(line_spacing_, drop(i));
    }
    flush_left_ = is_flush(&LineShape::start, left_);
    indented_ = is_flush(&LineShape::start, left_, 1);
    flush_right_ = is_flush(&LineShape::end, right_);
    centred_ = is_centred();
    fixed_pitch_ = is_fixed_pitch();
    find_frame(page);
  }

  [[nodiscard]] LineEnd end_of(std::size_t index) const {
    const TextLine& line = lines_[index];
    const LineShape& shape = shapes_[index];
    const LineShape& next = shapes_[index + 1];
    const Glyph& last = *line.clusters.back().glyph;
    const Glyph& first = *lines_[index + 1].clusters.front().glyph;

    LineEnd end;
    end.justified = is_justified(index);
    const double slack = end.justified ? std::max(shape.stretch, 0.0) : 0;
    // An indent narrows a line without giving it room.
    const double to_the_right =
        (flush_right_ || centred_) && !end.justified ? HUGE_VAL : right_ - shape.end;
    end.room = (std::min(widest_ - shape.width(), to_the_right) + slack) / line.size;
    end.sure_room = std::min(end.room, (widest_spaced_ - shape.width()) / line.size);
    end.room_in_frame = (frame_width_ - shape.width() + slack) / line.size;
    const double usual_space = fixed_pitch_ ? first.advance : 0.35 * line.size;
    const double space = shape.spaces > 0 && !end.justified ? shape.space_width : usual_space;
    end.next_word = (space + next.first_word) / line.size;
    end.next_character = next.first_character / line.size;
    end.word_fits_a_line = shape.last_word + next.first_word < widest_;
    end.characters = shape.characters;
    end.most_characters = most_characters_;
    end.flush_left = flush_left_ || !(centred_ || flush_right_);
    end.draws_spaces = draws_spaces_;
    end.last_line_ends_in_space = lines_.back().clusters.back().is_space();
    end.fixed_pitch = fixed_pitch_;
    end.in_cell = in_cell_;
    end.drop = drop(index) / line.size;
    end.least_drop = line_spacing_ / line.size;

    end.added_hyphen = last.added_hyphen;
    end.suspect_hyphen = last.drawn_alone || last.unusual_hyphen || last.text == U"\u2010";
    end.unprinted_space = line.clusters.back().is_space() && last.advance == 0;
    end.inside_actual_text = last.actual_text >= 0 && last.actual_text == first.actual_text;
    if (last.text_node >= 0 && first.text_node >= 0) {
      end.same_text_node = last.text_node == first.text_node;
    }
    return end;
  }

 private:
  /// Covers kerning and rounding, so that only clear room counts as room.
  [[nodiscard]] double margin() const { return 0.1 * lines_[0].size; }

  [[nodiscard]] double drop(std::size_t index) const {
    return lines_[index + 1].baseline - lines_[index].baseline;
  }

  [[nodiscard]] bool is_justified(std::size_t index) const {
    const LineShape& shape = shapes_[index];
    if (shape.spaces == 0 || right_ - shape.end > margin() || !indented_) {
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
    return stretched || (flush > 1 && !fixed_pitch_);
  }

  /// All lines from the one numbered `first` on have this side at this place.
  [[nodiscard]] bool is_flush(double LineShape::*side, double at, std::size_t first = 0) const {
    return std::ranges::all_of(std::span(shapes_).subspan(first), [&](const LineShape& shape) {
      return std::abs(shape.*side - at) < margin();
    });
  }

  [[nodiscard]] bool is_centred() const {
    return !flush_left_ && std::ranges::all_of(shapes_, [&](const LineShape& shape) {
      return std::abs(shape.start + shape.end - left_ - right_) < 4 * margin();
    });
  }

  [[nodiscard]] bool is_fixed_pitch() const {
    const std::vector<Cluster>& clusters = lines_[0].clusters;
    return std::ranges::all_of(clusters, [&](const Cluster& cluster) {
      return std::abs(cluster.glyph->advance - clusters[0].glyph->advance) < 0.01 * lines_[0].size;
    });
  }

  /// The nearest on either side of the paragraph that cross this line.
  [[nodiscard]] std::pair<double, double> borders_of(const TextLine& line,
                                                     const DrawnPage& page) const {
    std::pair borders(-HUGE_VAL, HUGE_VAL);
    for (const Edge& edge : page.edges) {
      if (const auto at = line.crossing(edge); at && *at <= left_ + margin()) {
        borders.first = std::max(borders.first, *at);
      } else if (at && *at >= right_ - margin()) {
        borders.second = std::min(borders.second, *at);
      }
    }
    return borders;
  }

  /// The widest that a line could be between the nearest borders, or the edges of the page.
  void find_frame(const DrawnPage& page) {
    const TextLine& line = lines_[0];
    const Point down = downwards(line.direction);
    const PageRect paper =
        Transform{line.direction.x, down.x, line.direction.y, down.y, 0, 0}(rect_of(page.size));
    // A border runs beside every line; the side of a highlight does not.
    const auto [first_left, first_right] = borders_of(lines_.front(), page);
    const auto [last_left, last_right] = borders_of(lines_.back(), page);
    const double left = std::max(paper.left, std::min(first_left, last_left));
    const double right = std::min(paper.right, std::max(first_right, last_right));
    constexpr double label_border = 0.85;  // Of the page's width.
    in_cell_ =
        (left > paper.left && right < paper.right && right - left < label_border * paper.width()) ||
        page.habits.lines == Habits::Lines::FilledToTheMargin;
    // Padding is taken to be the same on both sides, unless the text shows that it is not.
    constexpr double usual_padding = 4;  // In points. Centred text does not show its own.
    const double padding = flush_left_    ? left_ - left
                           : flush_right_ ? right - right_
                                          : std::min({usual_padding, left_ - left, right - right_});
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
  double widest_spaced_ = 0;
  double frame_width_ = 0;
  double line_spacing_ = HUGE_VAL;
  std::size_t most_characters_ = 0;
  bool flush_left_ = false;
  bool indented_ = false;  ///< Flush left, except perhaps for the first line.
  bool flush_right_ = false;
  bool centred_ = false;
  bool draws_spaces_ = true;
  bool fixed_pitch_ = false;
  bool in_cell_ = false;
};

}  // namespace

std::vector<LineEnd> measure_line_ends(std::span<const TextLine> lines, const DrawnPage& page) {
  std::vector<LineEnd> ends;
  if (lines.size() > 1) {
    const Paragraph paragraph(lines, page);
    for (std::size_t i = 0; i + 1 < lines.size(); ++i) {
      ends.push_back(paragraph.end_of(i));
    }
  }
  return ends;
}

}  // namespace qrlabel
