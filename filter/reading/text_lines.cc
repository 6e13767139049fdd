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
Lines runs_in_drawing_order(const std::vector<Glyph>& glyphs) {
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

/// Cuts a run where it passes from one cell or column to the next.
void split_into_cells(TextLine run, const std::vector<Edge>& edges, Lines& lines) {
  std::optional<std::vector<double>> borders;
  const auto border_between = [&](double from, double to) {
    if (!borders) {
      borders.emplace();
      for (const Edge& edge : edges) {
        if (const auto at = run.crossing(edge)) {
          borders->push_back(*at);
        }
      }
      std::ranges::sort(*borders);
    }
    const auto next = std::ranges::upper_bound(*borders, from);
    return next != borders->end() && *next < to;
  };

  const double widest = widest_space + tracking_of(run);
  const std::size_t first = lines.size();
  for (Cluster& cluster : run.clusters) {
    bool apart = lines.size() == first;
    if (!apart) {
      const Cluster& before = lines.back().clusters.back();
      const double gap = (cluster.start - before.end) / before.glyph->size;
      // Justification can stretch a drawn space to any width.
      apart = (gap > widest && !before.is_space() && !cluster.is_space()) ||
              (gap > touching && border_between(before.end, cluster.start));
    }
    if (apart) {
      lines.push_back(
          {run.direction, baseline_of(*cluster.glyph, run.direction), cluster.glyph->size});
      lines.back().clusters.reserve(first + 1 == lines.size() ? run.clusters.size() : 0);
    }
    lines.back().clusters.push_back(std::move(cluster));
  }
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

std::vector<TextLine> assemble_lines(const DrawnPage& page) {
  Lines runs = runs_in_drawing_order(page.glyphs);
  absorb_later_runs(runs);
  Lines lines;
  for (TextLine& run : runs) {
    fold_shadows(run.clusters);
    put_in_order(run.clusters);
    fold_doubles(run.clusters);
    split_into_cells(std::move(run), page.edges, lines);
  }
  for (std::size_t i = 1; i < lines.size(); ++i) {
    lines[i].continues_previous = stands_below(lines[i], lines[i - 1]);
  }
  return lines;
}

}  // namespace qrlabel
