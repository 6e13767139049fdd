// Copies the widths of a linear code's bars and spaces.
#include <algorithm>
#include <array>
#include <cmath>
#include <functional>
#include <numeric>

#include "scanning/drawn_code.h"
#include "scanning/grid.h"

namespace qrlabel {
namespace {

using Numbers = std::vector<double>;

double sum_of(std::span<const double> numbers) {
  return std::accumulate(numbers.begin(), numbers.end(), 0.0);
}

Numbers differences(const Numbers& edges) {
  Numbers widths;
  for (std::size_t i = 1; i < edges.size(); ++i) {
    widths.push_back(edges[i] - edges[i - 1]);
  }
  return widths;
}

/// A scanner forgives a wrong width here and there, so reading the copy would not show it.
bool is_well_formed(const Numbers& widths, const Symbology& symbology) {
  const auto elements = static_cast<std::size_t>(symbology.elements_in_step);
  for (std::size_t i = 0; elements > 0 && i + elements <= widths.size(); i += elements) {
    if (sum_of(std::span(widths).subspan(i, elements)) != symbology.step) {
      return false;
    }
  }
  return std::ranges::min(widths) >= 1 &&
         static_cast<int>(sum_of(widths)) % symbology.step == symbology.rest;
}

/// In whole modules, or none. The code must run from left to right.
Numbers forward_widths(const Numbers& edges, const Symbology& symbology) {
  if (const std::optional<Grid> grid = fit_grid({edges}, {symbology.step, symbology.rest})) {
    Numbers lines;
    for (std::size_t i = 0; i < edges.size(); ++i) {
      const double shift = (i % 2 == 0 ? grid->gain : -grid->gain) / 2;
      lines.push_back(std::round((edges[i] + shift - grid->origin) / grid->pitch));
    }
    if (is_well_formed(differences(lines), symbology)) {
      return differences(lines);
    }
  }
  // An application may round the place of each glyph of a barcode font, so that no grid runs
  // through. The bars of each glyph are still true.
  Numbers widths = differences(edges);
  const auto elements = static_cast<std::size_t>(symbology.elements_in_step);
  if (elements == 0) {
    return {};
  }
  const std::size_t characters = widths.size() / elements;
  const double module =
      (edges[characters * elements] - edges[0]) / static_cast<double>(characters) / symbology.step;
  for (double& width : widths) {
    width = std::round(width / module);
  }
  for (std::size_t i = 0; i + elements <= widths.size(); i += elements) {
    widths[i + elements - 1] = symbology.step - sum_of(std::span(widths).subspan(i, elements - 1));
  }
  return is_well_formed(widths, symbology) ? widths : Numbers{};
}

Numbers modular_widths(Numbers edges, const Reading& reading) {
  if (!reading.backwards) {
    return forward_widths(edges, *reading.symbology);
  }
  std::ranges::reverse(edges);
  std::ranges::transform(edges, edges.begin(), std::negate{});
  const Numbers widths = forward_widths(edges, *reading.symbology);
  return {widths.rbegin(), widths.rend()};
}

/// 1 for a narrow one, and the ratio for a wide one.
Numbers two_widths(const Numbers& edges) {
  Numbers widths = differences(edges);
  double narrow = 0;
  double wide = 0;
  for (const std::size_t first : {0U, 1U}) {  // Bars, and then spaces, since gain parts them.
    Numbers sorted;
    for (std::size_t i = first; i < widths.size(); i += 2) {
      sorted.push_back(widths[i]);
    }
    std::ranges::sort(sorted);
    const double limit = (sorted[sorted.size() / 4] + sorted[sorted.size() * 9 / 10]) / 2;
    const auto count =
        static_cast<std::size_t>(std::ranges::lower_bound(sorted, limit) - sorted.begin());
    if (count == 0) {
      return {};
    }
    narrow += sum_of(std::span(sorted).first(count)) / static_cast<double>(count);
    wide += sum_of(std::span(sorted).subspan(count)) / static_cast<double>(sorted.size() - count);
    for (std::size_t i = first; i < widths.size(); i += 2) {
      widths[i] = widths[i] < limit ? 1 : 2;
    }
  }
  std::ranges::replace(widths, 2.0, std::clamp(wide / narrow, 2.0, 3.0));
  return widths;
}

class Bars {
 public:
  Bars(const GreyImage& image, const Numbers& edges) : image_(image), edges_(edges) {}

  /// The last row from `y` in this direction that has all but this share of the bars and spaces.
  /// It looks past `gap` rows that do not.
  [[nodiscard]] int last_row(int y, int step, double share, int gap) const {
    for (int next = y + step; is_row(next) && std::abs(next - y) <= gap + 1; next += step) {
      y = share_changed(next) <= share ? next : y;
    }
    return y;
  }

  /// Of the bars that go on beyond row `y`, by more than a ragged end.
  [[nodiscard]] std::vector<Tail> tails(int y, int step) const {
    std::vector<Tail> found;
    for (std::size_t i = 0; i + 1 < edges_.size(); i += 2) {
      int end = y;
      while (is_row(end + step) && is_true(i, end + step) &&
             (i == 0 || is_true(i - 1, end + step)) &&
             (i + 2 == edges_.size() || is_true(i + 1, end + step))) {
        end += step;
      }
      if (std::abs(end - y) > 2) {
        const double from = step > 0 ? y + 1 : y;
        const double to = from + (end - y);
        found.push_back({static_cast<int>(i),
                         {edges_[i], std::min(from, to), edges_[i + 1], std::max(from, to)}});
      }
    }
    return found;
  }

 private:
  [[nodiscard]] bool is_row(int y) const { return y >= 0 && y < image_.height(); }

  [[nodiscard]] bool is_true(std::size_t element, int y) const {
    const auto x = static_cast<int>((edges_[element] + edges_[element + 1]) / 2);
    return (image_.at(x, y) < 128) == (element % 2 == 0);
  }

  [[nodiscard]] double share_changed(int y) const {
    int changed = 0;
    for (std::size_t i = 0; i + 1 < edges_.size(); ++i) {
      changed += is_true(i, y) ? 0 : 1;
    }
    return changed / static_cast<double>(edges_.size() - 1);
  }

  const GreyImage& image_;
  const Numbers& edges_;
};

/// Guards come in numbers. What goes on from a bar or two is other ink that touches them.
std::vector<Tail> guards_among(const std::vector<Tail>& tails) {
  std::vector<Tail> guards;
  std::ranges::copy_if(tails, std::back_inserter(guards), [&](const Tail& tail) {
    return std::ranges::count_if(tails, [&](const Tail& other) {
             return std::abs(other.area.height() - tail.area.height()) <= 1;
           }) >= 4;
  });
  return guards;
}

/// Whether a line, such as the side of a frame, runs along a bar and out at both of its ends.
bool has_line_through(const GreyImage& image, const DotRect& bars) {
  int columns = 0;
  for (int x = bars.left; x < bars.right; ++x) {
    const auto is_inked = [&](int y) { return !is_blank(image, {x, y, x + 1, y + 1}); };
    columns += is_inked(bars.top - 2) && is_inked(bars.top - 5) && is_inked(bars.bottom + 1) &&
                       is_inked(bars.bottom + 4)
                   ? 1
                   : 0;
  }
  return columns > 0 && 10 * columns < bars.width();  // Bearer bars take all columns.
}

/// The two or five digits that may follow an EAN or a UPC, as a small code of their own.
bool has_add_on(const GreyImage& image, const DrawnCode& code, int y) {
  const double direction = code.reading.backwards ? -1 : 1;
  const double end = code.reading.backwards ? code.area.left : code.area.right;
  const auto [from, to] =
      std::minmax({end + 3 * direction * code.module, end + 22 * direction * code.module});
  const DotRect beside = to_dot_rect({from, 0, to, 1}).within(image.bounds());
  // Its bars begin lower than those of the code, and end lower.
  const int rows = static_cast<int>(code.area.height()) / 4;
  return code.symbology().may_have_add_on() &&
         std::ranges::any_of(std::array{y, y - rows, y + rows}, [&](int row) {
           return row >= 0 && row < image.height() &&
                  edges_along(image, beside, row, false).size() >= 6;
         });
}

/// zxing-cpp may put an end of the code a pixel or two inside its bar.
DotRect with_whole_bars(const GreyImage& image, DotRect box, int y) {
  while (box.left > 0 && image.at(box.left, y) < 128) {
    --box.left;
  }
  while (box.right < image.width() && image.at(box.right - 1, y) < 128) {
    ++box.right;
  }
  return box;
}

}  // namespace

DrawnCode measure_linear_code(const GreyImage& image, const Reading& reading, int y, int zoom) {
  const Numbers edges = edges_along(image, with_whole_bars(image, reading.area, y), y, false);
  const PageRect rough = to_page_rect({reading.area.left, y, reading.area.right, y + 1});
  DrawnCode code{reading, false, rough, rough, 1.0 * zoom, obstacles::no_grid};
  constexpr std::size_t fewest_edges = 10;
  if (edges.size() < fewest_edges) {
    return code;
  }
  const Bars bars(image, edges);
  const int top = bars.last_row(y, -1, 0.02, 0);
  const int bottom = bars.last_row(y, 1, 0.02, 0);
  // Where most of the bars go on past a flaw, it is something drawn over them, or a tilt.
  const int far_top = bars.last_row(top, -1, 0.15, image.height());
  const int far_bottom = bars.last_row(bottom, 1, 0.15, image.height());
  const double length = edges.back() - edges.front();
  code.area = to_page_rect({0, top, 0, bottom + 1});
  code.area.left = edges.front();
  code.area.right = edges.back();
  code.clear = to_page_rect(with_blank_margins(image, to_dot_rect(code.area), 2 * zoom, 2));
  code.widths = code.symbology().form == Symbology::Form::Modular ? modular_widths(edges, reading)
                                                                  : two_widths(edges);
  if (code.widths.empty()) {
    code.module = length / (2.0 * static_cast<double>(edges.size()));
    return code;
  }
  code.module = length / sum_of(code.widths);
  if (top - far_top > 3 || far_bottom - bottom > 3) {
    code.area.top = far_top;
    code.area.bottom = far_bottom + 1;
    code.obstacle = "it is tilted, or has other ink in it";
    return code;
  }
  if (has_line_through(image, to_dot_rect(code.area))) {
    code.obstacle = obstacles::other_ink;
    return code;
  }
  if (has_add_on(image, code, (top + bottom) / 2)) {
    code.obstacle = "it has an add-on";
    return code;
  }
  code.tails = guards_among(bars.tails(top, -1));
  std::ranges::copy(guards_among(bars.tails(bottom, 1)), std::back_inserter(code.tails));
  code.cells = Bitmap(static_cast<int>(code.widths.size()), 1);
  for (int x = 0; x < code.cells.width(); ++x) {
    code.cells.blacken_if(x % 2 == 0, x, 0);
  }
  code.obstacle = {};
  return code;
}

}  // namespace qrlabel
