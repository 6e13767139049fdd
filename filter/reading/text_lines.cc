#include "reading/text_lines.h"

#include <algorithm>
#include <cmath>
#include <map>

#include "common/strings.h"
#include "reading/doubles.h"
#include "reading/gaps.h"

namespace qrlabel {
namespace {

using Lines = std::vector<TextLine>;

// Distances in ems.
constexpr double raised_at_most = 0.5;  // A superscript is still on its line.
constexpr double touching = 0.12;
constexpr double widest_space = 1.3;

constexpr double widest_line_spacing = 3.2;

bool parallel(Point a, Point b) { return dot_product(a, b) > 0.999; }

double baseline_of(const Glyph& glyph, Point direction) {
  return dot_product(glyph.origin, downwards(direction));
}

/// Runs of glyphs drawn one after another on one baseline.
Lines runs_in_drawing_order(std::span<const Glyph> glyphs) {
  Lines lines;
  for (const Glyph& glyph : glyphs) {
    if (lines.empty() || !parallel(lines.back().direction, glyph.direction) ||
        std::abs(baseline_of(glyph, lines.back().direction) - lines.back().baseline) >
            raised_at_most * std::max(glyph.size, lines.back().size)) {
      lines.push_back({glyph.direction, baseline_of(glyph, glyph.direction), glyph.size});
    }
    const double start = dot_product(glyph.origin, lines.back().direction);
    lines.back().clusters.push_back({&glyph, start, start + glyph.advance});
  }
  return lines;
}

/// Sorts from left to right. A mark with no width stays behind its letter.
void put_in_order(std::vector<Cluster>& clusters) {
  for (std::size_t i = 1; i < clusters.size(); ++i) {
    if (Cluster& mark = clusters[i]; mark.glyph->advance == 0) {
      const Cluster& letter = clusters[i - 1];
      if (std::abs(mark.start - letter.start) < 1.5 * letter.glyph->size) {
        mark.start = letter.start;
        mark.end = letter.end;
      }
    }
  }
  if (!std::ranges::is_sorted(clusters, {}, &Cluster::start)) {
    std::ranges::stable_sort(clusters, {}, &Cluster::start);
  }
}

/// Moves into each run what was drawn later over it, into a hole in it, or right against it:
/// text struck twice, a form field's value, or a span in another layer.
void absorb_later_runs(Lines& lines) {
  struct Extent {
    TextLine* line;
    double start;
    double end;
  };
  std::multimap<double, Extent> by_baseline;
  for (TextLine& line : lines) {
    const double start = std::ranges::min_element(line.clusters, {}, &Cluster::start)->start;
    const double end = std::ranges::max_element(line.clusters, {}, &Cluster::end)->end;
    const double reach = touching * line.size;
    const auto last = by_baseline.upper_bound(line.baseline + 0.3 * line.size);
    const auto host =
        std::find_if(by_baseline.lower_bound(line.baseline - 0.3 * line.size), last, [&](auto& at) {
          return parallel(at.second.line->direction, line.direction) &&
                 start < at.second.end + reach && end > at.second.start - reach;
        });
    if (host == last) {
      by_baseline.emplace(line.baseline, Extent{&line, start, end});
      continue;
    }
    Extent& extent = host->second;
    for (Cluster& cluster : line.clusters) {
      cluster.drawn_apart = cluster.start > extent.end - reach;
      extent.line->clusters.push_back(std::move(cluster));
    }
    line.clusters.clear();
    extent = {extent.line, std::min(start, extent.start), std::max(end, extent.end)};
  }
  std::erase_if(lines, [](const TextLine& line) { return line.clusters.empty(); });
}

std::vector<double> borders_across(const TextLine& run, std::span<const Edge> edges) {
  std::vector<double> borders;
  for (const Edge& edge : edges) {
    if (const auto at = run.crossing(edge)) {
      borders.push_back(*at);
    }
  }
  std::ranges::sort(borders);
  return borders;
}

/// In ems.
double gap_before(const TextLine& run, std::size_t index) {
  const Cluster& before = run.clusters[index - 1];
  return (run.clusters[index].start - before.end) / before.glyph->size;
}

bool is_beside_space(const TextLine& run, std::size_t index) {
  return run.clusters[index - 1].is_space() || run.clusters[index].is_space();
}

/// Justification can stretch a drawn space to any width, but then the next ones too.
bool is_stretched_space(const TextLine& run, std::size_t index) {
  if (!is_beside_space(run, index)) {
    return false;
  }
  const double gap = gap_before(run, index);
  bool alone = true;
  for (const std::ptrdiff_t step : {-1, 1}) {
    for (auto i = static_cast<std::ptrdiff_t>(index) + 2 * step;
         i > 1 && i < std::ssize(run.clusters); i += step) {
      const auto at = static_cast<std::size_t>(i);
      if (run.clusters[at - 1].is_space() && !run.clusters[at].is_space()) {
        if (gap_before(run, at) + gap_before(run, at - 1) > gap / 2) {
          return true;
        }
        alone = false;
        break;
      }
      if (gap_before(run, at) > widest_space && !is_beside_space(run, at)) {
        break;
      }
    }
  }
  return alone;
}

/// What follows the gap was drawn first, so it is other text: not a field's, nor read leftwards.
bool follows_later_text(const TextLine& run, std::size_t index) {
  const Glyph& before = *run.clusters[index - 1].glyph;
  const Glyph& after = *run.clusters[index].glyph;
  return &after < &before && gap_before(run, index) > 0.3 && before.field < 0 &&
         !after.text.starts_with(']') && std::ranges::none_of(run.clusters, [](const Cluster& c) {
           return std::ranges::any_of(c.glyph->text, is_right_to_left);
         });
}

double widest_gap(const TextLine& run) {
  double widest = 0;
  for (std::size_t i = 1; i < run.clusters.size(); ++i) {
    widest = std::max(widest, is_beside_space(run, i) ? 0 : gap_before(run, i));
  }
  return widest;
}

double ink_end(const TextLine& run) {
  const Cluster& last = run.clusters.back();
  return last.is_space() ? last.start : last.end;
}

/// Justification opens gaps of any width. They are then much alike, and the line fills its cell, or
/// is flush on both sides with an ordinary line near it.
bool is_stretched(const Lines& runs, std::size_t index, std::span<const Edge> edges) {
  const TextLine& run = runs[index];
  const double widest = widest_gap(run);
  if (widest <= touching) {
    return false;
  }
  for (std::size_t i = 1; i < run.clusters.size(); ++i) {
    const double gap = gap_before(run, i);
    const bool narrow_space =
        run.clusters[i - 1].is_space() ? gap < widest / 4 : gap > 0.2 && gap < widest / 4;
    if (narrow_space && i + 1 < run.clusters.size()) {
      return false;
    }
  }
  const auto same = [&](double a, double b) { return std::abs(a - b) < 0.05 * run.size; };
  constexpr std::size_t reach = 3;
  for (std::size_t i = index - std::min(index, reach); i < runs.size() && i <= index + reach; ++i) {
    if (i != index && same(runs[i].start(), run.start()) && same(ink_end(runs[i]), ink_end(run)) &&
        same(runs[i].size, run.size) && widest_gap(runs[i]) <= widest_space) {
      return true;
    }
  }
  const std::vector<double> borders = borders_across(run, edges);
  const auto right = std::ranges::upper_bound(borders, run.start());
  return right != borders.begin() && right != borders.end() &&
         same(run.start() - *(right - 1), *right - ink_end(run));
}

/// Cuts a run where it passes from one cell or column to the next.
void split_into_cells(const TextLine& run, std::span<const Edge> edges, Lines& lines) {
  std::optional<std::vector<double>> borders;
  const auto border_between = [&](double from, double to) {
    if (!borders) {
      borders = borders_across(run, edges);
    }
    const auto next = std::ranges::upper_bound(*borders, from);
    return next != borders->end() && *next < to;
  };

  const double widest = run.stretched ? HUGE_VAL : widest_space + tracking_of(run);
  const std::size_t first = lines.size();
  for (std::size_t i = 0; i < run.clusters.size(); ++i) {
    const Cluster& cluster = run.clusters[i];
    const double gap = i > 0 ? gap_before(run, i) : 0;
    if (i == 0 || (gap > widest && !is_stretched_space(run, i)) || follows_later_text(run, i) ||
        (gap > touching && border_between(run.clusters[i - 1].end, cluster.start))) {
      lines.push_back(
          {run.direction, baseline_of(*cluster.glyph, run.direction), cluster.glyph->size});
      lines.back().stretched = run.stretched;
      lines.back().clusters.reserve(i == 0 ? run.clusters.size() : 0);
    }
    lines.back().clusters.push_back(cluster);
  }
  // The cell that was drawn last is the one that goes on in the next run.
  std::ranges::stable_sort(std::span(lines).subspan(first), {},
                           [](const TextLine& line) { return line.clusters.front().glyph; });
}

bool stands_below(const TextLine& line, const TextLine& above) {
  const double size = std::max(line.size, above.size);
  const double drop = line.baseline - above.baseline;
  // A first line may be indented past the whole of a short second one.
  return parallel(line.direction, above.direction) && drop > raised_at_most * size &&
         drop < widest_line_spacing * size && line.start() < above.end() &&
         line.end() > above.start() - 6 * size;
}

}  // namespace

bool Cluster::is_space() const { return glyph->text.size() == 1 && is_white_space(glyph->text[0]); }

PageRect TextLine::box(double from, double to, double above, double below) const {
  const Point down = downwards(direction);
  const Transform to_page{direction.x, direction.y, down.x, down.y, 0, 0};
  return to_page(PageRect{from, baseline - above * size, to, baseline + below * size});
}

std::optional<double> TextLine::crossing(const Edge& edge) const {
  const double from = baseline - dot_product(edge.from, downwards(direction));
  const double to = baseline - dot_product(edge.to, downwards(direction));
  if (std::min(from, to) > 0 || std::max(from, to) < 0.7 * size ||
      std::abs(dot_product(edge.to - edge.from, direction)) > 0.1 * size) {
    return std::nullopt;
  }
  return dot_product(edge.from, direction);
}

std::vector<TextLine> assemble_lines(std::span<const Glyph> glyphs, std::span<const Edge> edges) {
  Lines runs = runs_in_drawing_order(glyphs);
  absorb_later_runs(runs);
  for (TextLine& run : runs) {
    fold_shadows(run.clusters);
    put_in_order(run.clusters);
    fold_doubles(run.clusters);
  }
  for (std::size_t i = 0; i < runs.size(); ++i) {
    runs[i].stretched = is_stretched(runs, i, edges);
  }
  Lines lines;
  for (const TextLine& run : runs) {
    split_into_cells(run, edges, lines);
  }
  for (std::size_t i = 1; i < lines.size(); ++i) {
    lines[i].continues_previous = stands_below(lines[i], lines[i - 1]);
  }
  return lines;
}

}  // namespace qrlabel
