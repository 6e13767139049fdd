#include "reading/gaps.h"

#include <algorithm>
#include <cmath>
#include <span>

#include "reading/words.h"

namespace qrlabel {
namespace {

using Gap = Cluster::Gap;

// In ems. TeX shrinks a space to 0.17 at the least, in Times; kerning stays under 0.12.
constexpr double widest_kerning = 0.125;
constexpr double narrowest_space = 0.16;
constexpr double usual_space = 0.25;
constexpr double widest_padding = 0.3;
constexpr double deepest_kerning = -0.3;

double gap_in_ems(const Cluster& before, const Cluster& after) {
  return (after.start - before.end) / std::max(before.glyph->size, after.glyph->size);
}

bool in_unspaced_script(const Cluster& cluster) {
  return std::ranges::any_of(cluster.glyph->text, is_unspaced_script);
}

/// It may stand for a character that the font lacks.
bool holds_a_rule(const TextLine& line, double from, double to, const DrawnPage& page) {
  const PageRect gap = line.box(from - 0.05 * line.size, to + 0.05 * line.size, 1, 0.4);
  return std::ranges::any_of(page.edges, [&](const Edge& edge) {
    return gap.contains(rect_at(edge.from).joined(rect_at(edge.to)));
  });
}

/// LibreOffice draws spaces that nobody typed, over other glyphs, to underline or to fill in.
bool has_stray_space(const Cluster& before, const Cluster& after) {
  const double space = (before.is_space() ? before : after).glyph->advance;
  return space > 0 && (before.end - after.start > 0.6 * space ||
                       (after.is_space() && after.doubles.size() > before.doubles.size()));
}

Gap classify(const TextLine& line, std::size_t index, const DrawnPage& page) {
  const Cluster& before = line.clusters[index - 1];
  const Cluster& after = line.clusters[index];
  const bool one_actual_text =
      after.glyph->actual_text >= 0 && after.glyph->actual_text == before.glyph->actual_text;
  if (after.glyph->advance == 0 || after.glyph->text.empty() || one_actual_text) {
    return Gap::None;
  }
  const double gap = gap_in_ems(before, after) - line.tracking;
  if (before.glyph->text.empty() && gap < narrowest_space) {
    return Gap::None;
  }
  if (before.is_space() || after.is_space()) {
    return has_stray_space(before, after) ? Gap::Doubtful : Gap::None;
  }
  if (gap < deepest_kerning || after.start - before.start < 0.25 * (before.end - before.start)) {
    // One glyph over another, unless it is punctuation that East Asian text squeezes.
    const bool squeezed = in_unspaced_script(before) && gap > -0.6;
    return squeezed ? Gap::None : Gap::Doubtful;
  }
  if (gap < widest_kerning) {
    return Gap::None;
  }
  const bool draws_spaces = page.habits.gaps == Habits::Gaps::NotSpaces;
  if (in_unspaced_script(before) || in_unspaced_script(after)) {
    // Word processors justify such text, and set it off from Latin, with gaps.
    return draws_spaces && gap < 0.6 ? Gap::None : Gap::Doubtful;
  }
  if (draws_spaces) {
    return gap < widest_padding || line.stretched ? Gap::None : Gap::Doubtful;
  }
  return gap < narrowest_space || page.habits.gaps == Habits::Gaps::Doubtful ||
                 holds_a_rule(line, before.end, after.start, page)
             ? Gap::Doubtful
             : Gap::Space;
}

bool is_fixed_pitch_at(const TextLine& line, std::size_t index) {
  constexpr std::size_t reach = 3;
  const std::size_t from = index - std::min(index, reach);
  const auto near =
      std::span(line.clusters).subspan(from, std::min(index + reach, line.clusters.size()) - from);
  const double pitch = line.clusters[index].glyph->advance;
  return std::ranges::all_of(
      near, [&](const Cluster& c) { return std::abs(c.glyph->advance - pitch) < 0.01 * pitch; });
}

/// A gap as wide as two spaces may be two, or a tab, or one that was stretched.
void doubt_wide_spaces(TextLine& line) {
  const auto width = [&](std::size_t i) {
    return gap_in_ems(line.clusters[i - 1], line.clusters[i]) - line.tracking;
  };
  std::vector<std::size_t> spaces;
  double narrowest = INFINITY;
  for (std::size_t i = 1; i < line.clusters.size(); ++i) {
    if (const Cluster& drawn = line.clusters[i - 1]; drawn.is_space() && i > 1) {
      narrowest = std::min(
          narrowest, std::max(gap_in_ems(line.clusters[i - 2], line.clusters[i]), usual_space));
    }
    if (line.clusters[i].gap_before == Gap::Space) {
      spaces.push_back(i);
      narrowest = std::min(narrowest, std::max(width(i), usual_space));
    }
  }
  for (const std::size_t i : spaces) {
    const Glyph& glyph = *line.clusters[i].glyph;
    // TeX stretches the space after punctuation most.
    const bool after_punctuation = line.clusters[i - 1].glyph->text.find_first_of(
                                       U".,:;!?)'\u2019\u201D") != std::u32string::npos;
    if (is_fixed_pitch_at(line, i) ? width(i) > 1.5 * glyph.advance / glyph.size
                                   : width(i) > 1.8 * narrowest && !after_punctuation) {
      line.clusters[i].gap_before = Gap::Doubtful;
    }
  }
}

/// A letter that alone is struck twice in a row may be two letters.
void doubt_lone_doubles(TextLine& line) {
  std::optional<bool> previous;
  for (Cluster& cluster : line.clusters) {
    if (!cluster.is_space() && cluster.glyph->advance > 0) {
      const bool repeated = std::ranges::count(cluster.doubles, cluster.glyph + 1) > 0;
      if (previous.value_or(repeated) != repeated) {
        cluster.gap_before = Gap::Doubtful;
      }
      previous = repeated;
    }
  }
}

/// groff kerns with spaces that it shrinks to nothing.
void drop_shrunk_spaces(std::vector<Cluster>& clusters) {
  std::vector<const Glyph*> shrunk;
  for (const Cluster& before : clusters) {
    const std::span near = std::span(&before, clusters.data() + clusters.size());
    if (near.size() < 3 || before.is_space()) {
      continue;
    }
    // Sorted by place, the space may have passed the letter that was drawn after it.
    const bool passed = near[2].is_space();
    const Cluster& space = near[passed ? 2 : 1];
    const Cluster& after = near[passed ? 1 : 2];
    if (space.is_space() && space.glyph == before.glyph + 1 && after.glyph == space.glyph + 1 &&
        !after.is_space() && gap_in_ems(before, after) < widest_kerning / 2) {
      shrunk.push_back(space.glyph);
    }
  }
  std::ranges::sort(shrunk);
  std::erase_if(clusters,
                [&](const Cluster& c) { return std::ranges::binary_search(shrunk, c.glyph); });
}

}  // namespace

double tracking_of(const TextLine& line) {
  std::vector<double> gaps;
  for (std::size_t i = 1; i < line.clusters.size(); ++i) {
    if (line.clusters[i].glyph->advance > 0) {
      gaps.push_back(gap_in_ems(line.clusters[i - 1], line.clusters[i]));
    }
  }
  if (gaps.size() < 4) {
    return 0;
  }
  const auto lower_third = gaps.begin() + std::ssize(gaps) / 3;
  std::ranges::nth_element(gaps, lower_third);
  return *lower_third < 0.04 ? 0 : *lower_third;
}

void classify_gaps(TextLine& line, const DrawnPage& page) {
  if (page.habits.restyles_marks) {
    drop_shrunk_spaces(line.clusters);
  }
  // Where it stretches a line without spaces, Qt parts only some of the letters.
  line.tracking =
      line.stretched && page.habits.gaps == Habits::Gaps::NotSpaces ? 0 : tracking_of(line);
  int spaces_in_a_row = 0;
  for (std::size_t i = 1; i < line.clusters.size(); ++i) {
    Gap gap = classify(line, i, page);
    spaces_in_a_row = gap == Gap::Space ? spaces_in_a_row + 1 : 0;
    if (spaces_in_a_row > 4) {  // So many words of one letter are more likely one, spaced out.
      gap = Gap::Doubtful;
    }
    line.clusters[i].gap_before = gap;
  }
  doubt_wide_spaces(line);
  doubt_lone_doubles(line);
}

}  // namespace qrlabel
