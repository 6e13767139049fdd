#include "reading/decorations.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "reading/words.h"

namespace qrlabel {
namespace {

// In ems.
constexpr double thickest_line = 0.22;
constexpr double tallest_wave = 0.45;
constexpr double overhang = 0.4;
constexpr double above_baseline = 1.3;
constexpr double below_baseline = 0.55;

/// One outline of a shape, from the start of a part's baseline.
struct Piece {
  std::size_t shape;
  std::size_t outline;
  PageRect box;
};

using Found = std::set<std::pair<std::size_t, std::size_t>>;

bool is_wavy(const Shape& shape, std::size_t outline) {
  return shape.is_stroked() && shape.outlines[outline].size() > 20;
}

bool is_ink(const Cluster& cluster) { return !cluster.is_space() && cluster.glyph->advance > 0; }

class Decorations {
 public:
  Decorations(const LinePart& part, std::span<const Shape> shapes)
      : part_(part), size_(part.size()), length_((part.end() - part.start()) / size_) {
    const Point direction = part.line->direction;
    const Point origin = direction * part.start() + downwards(direction) * part.line->baseline;
    const PageRect near = part.box().grown(size_, size_);
    const PageRect reach{-overhang, -above_baseline, length_ + overhang, below_baseline};
    for (std::size_t s = 0; s < shapes.size(); ++s) {
      const Shape& shape = shapes[s];
      if (shape.is_picture || !near.overlaps(shape.bounds.grown(1, 1))) {
        continue;
      }
      for (std::size_t o = 0; o < shape.outlines.size(); ++o) {
        const PageRect box = Shape::along(shape.outlines[o], direction, origin, size_);
        const double thickness = box.height() + std::max(shape.stroke_width, 0.0) / size_;
        // A highlight annotation bulges at its ends.
        if (reach.grown(0.2, 0.2).contains(box) && box.top < -0.4 && box.bottom > -0.1 &&
            !shape.is_stroked()) {
          boxes_.push_back({s, o, box});
        } else if (reach.contains(box) && box.top > -0.5 &&
                   thickness <= (is_wavy(shape, o) ? tallest_wave : thickest_line)) {
          lines_.push_back({s, o, box});
        }
        if (box.width() <= thickest_line && box.height() > 0.7) {
          uprights_.push_back(box.grown(0.12, 0.12));
        }
      }
    }
  }

  /// The glyphs that a line runs through from side to side.
  [[nodiscard]] std::ptrdiff_t count_struck() const {
    return std::ranges::count_if(part_.clusters, [&](const Cluster& cluster) {
      const double from = (cluster.start - part_.start()) / size_;
      const double to = (cluster.end - part_.start()) / size_;
      return is_ink(cluster) && std::ranges::any_of(lines_, [&](const Piece& line) {
               return line.box.bottom < -0.15 && line.box.left < from + 0.06 &&
                      line.box.right > to - 0.06 && is_glyph_aligned(line.box.left, line.box.right);
             });
    });
  }

  void add_to(Found& found) {
    for (const Piece& piece : boxes_) {
      if (spans_most(piece.box.left, piece.box.right) ||
          spans_words(piece.box.left, piece.box.right)) {
        found.emplace(piece.shape, piece.outline);
      }
    }
    // A dotted line, or one drawn word by word, is several pieces on one level.
    for (auto first = lines_.begin(); first != lines_.end();) {
      const PageRect level = first->box;
      const auto last = std::partition(first, lines_.end(), [&](const Piece& piece) {
        return std::abs(piece.box.top - level.top) < 0.02 &&
               std::abs(piece.box.bottom - level.bottom) < 0.02;
      });
      if (is_underline({first, last})) {
        std::for_each(first, last, [&](const Piece& p) { found.emplace(p.shape, p.outline); });
      }
      first = last;
    }
  }

 private:
  [[nodiscard]] bool is_glyph_aligned(double from, double to) const {
    const auto is_at = [&](double Cluster::*side, double at) {
      return std::ranges::any_of(part_.clusters, [&](const Cluster& cluster) {
        return std::abs((cluster.*side - part_.start()) / size_ - at) < 0.06;
      });
    };
    return is_at(&Cluster::start, from) && is_at(&Cluster::end, to);
  }

  [[nodiscard]] bool spans_most(double from, double to) const {
    return to - from >= 0.75 * length_;
  }

  /// Between two letters or digits.
  [[nodiscard]] bool is_inside_word(double at) const {
    const auto is_in_word = [](const Cluster& cluster) {
      return !cluster.glyph->text.empty() && is_letter_or_digit(cluster.glyph->text[0]);
    };
    return std::ranges::adjacent_find(part_.clusters, [&](const Cluster& a, const Cluster& b) {
             return std::abs((b.start - part_.start()) / size_ - at) < 0.06 && is_in_word(a) &&
                    is_in_word(b) && b.gap_before == Cluster::Gap::None;
           }) != part_.clusters.end();
  }

  /// As under a link. Artwork may start and end with glyphs by chance, but seldom with words.
  [[nodiscard]] bool spans_words(double from, double to) const {
    return to - from >= 1 && is_glyph_aligned(from, to) && !is_inside_word(from) &&
           !is_inside_word(to);
  }

  [[nodiscard]] bool is_underline(std::span<const Piece> pieces) const {
    PageRect whole = pieces.front().box;
    double drawn = 0;
    for (const Piece& piece : pieces) {
      whole = whole.joined(piece.box);
      drawn += piece.box.width();
    }
    const auto meets_upright = [&](double x) {
      return std::ranges::any_of(uprights_, [&](const PageRect& upright) {
        return upright.contains(rect_at({x, whole.top}));
      });
    };
    const bool side_of_a_box = meets_upright(whole.left) && meets_upright(whole.right);
    const double solid_share = drawn / whole.width();
    return !side_of_a_box && ((solid_share >= 0.4 && spans_most(whole.left, whole.right)) ||
                              (solid_share >= 0.7 && spans_words(whole.left, whole.right)));
  }

  const LinePart& part_;
  double size_;
  double length_;
  std::vector<Piece> boxes_;
  std::vector<Piece> lines_;
  std::vector<PageRect> uprights_;
};

}  // namespace

std::vector<std::size_t> decorations_of(std::span<const LinePart> parts,
                                        std::span<const Shape> shapes) {
  Found found;
  for (const LinePart& part : parts) {
    Decorations(part, shapes).add_to(found);
  }
  std::vector<std::size_t> whole;
  for (auto first = found.begin(); first != found.end();) {
    const auto last = found.lower_bound({first->first + 1, 0});
    if (std::distance(first, last) == std::ssize(shapes[first->first].outlines)) {
      whole.push_back(first->first);
    }
    first = last;
  }
  return whole;
}

bool is_partly_struck(std::span<const LinePart> parts, std::span<const Shape> shapes) {
  std::ptrdiff_t struck = 0;
  std::ptrdiff_t all = 0;
  for (const LinePart& part : parts) {
    struck += Decorations(part, shapes).count_struck();
    all += std::ranges::count_if(part.clusters, is_ink);
  }
  return struck > 0 && struck < all;
}

}  // namespace qrlabel
