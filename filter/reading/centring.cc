#include "reading/centring.h"

#include <algorithm>
#include <cmath>

namespace qrlabel {
namespace {

constexpr double tolerance = 0.6;  // In points.

/// Of a line's ink.
struct Extent {
  double start = HUGE_VAL;
  double end = -HUGE_VAL;

  explicit Extent(const TextLine& line) {
    for (const Cluster& cluster : line.clusters) {
      if (!cluster.is_space()) {
        start = std::min(start, cluster.start);
        end = std::max(end, cluster.end);
      }
    }
  }

  [[nodiscard]] bool has_middle(double middle) const {
    return std::abs((start + end) / 2 - middle) < tolerance;
  }
};

bool is_in_middle_of_frame(const TextLine& line, const DrawnPage& page) {
  const Extent extent(line);
  const double far_corner = dot_product({page.size.width, page.size.height}, line.direction);
  double left = -HUGE_VAL;
  double right = HUGE_VAL;
  for (const Edge& edge : page.edges) {
    if (const std::optional<double> at = line.crossing(edge)) {
      left = *at <= extent.start ? std::max(left, *at) : left;
      right = *at >= extent.end ? std::min(right, *at) : right;
    }
  }
  return extent.has_middle(far_corner / 2) || extent.has_middle((left + right) / 2);
}

}  // namespace

bool is_centred(const PageText& text, std::size_t first, std::size_t last, const DrawnPage& page) {
  const std::span<const TextLine> lines = text.lines();
  const Extent own(lines[first]);
  const double middle = (own.start + own.end) / 2;
  bool shown = false;
  bool flush_left = false;
  for (std::size_t i = first - std::min<std::size_t>(first, 2);
       i < std::min(last + 3, lines.size()); ++i) {
    const Extent other(lines[i]);
    if (i >= first && i <= last && !other.has_middle(middle)) {
      return false;
    }
    if (i != first && dot_product(lines[i].direction, lines[first].direction) > 0.999) {
      shown =
          shown || (other.has_middle(middle) && std::abs(other.start - own.start) > 3 * tolerance);
      flush_left = flush_left ||
                   (!other.has_middle(middle) && std::abs(other.start - own.start) < tolerance);
    }
  }
  // Full lines of wrapped text lie in the middle of their frame however they are aligned.
  return !flush_left && (shown || (first == last && is_in_middle_of_frame(lines[first], page)));
}

}  // namespace qrlabel
