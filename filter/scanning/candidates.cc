#include "scanning/candidates.h"

#include <algorithm>
#include <iterator>
#include <optional>
#include <tuple>

namespace qrlabel {
namespace {

/// In every symbology a bar or a space is about two modules wide, on average.
constexpr double modules_in_run = 2;

/// Of some lines through a box, all in one direction.
struct Texture {
  double density = 0;
  double runs = 0;  ///< Black ones in a line.
  int blank_lines = 0;
  bool solid_end = false;  ///< Every line is black at its start, or every line at its end.
};

Texture texture_of(const Bitmap& bitmap, const DotRect& box, bool down) {
  constexpr int lines = 12;
  const int length = down ? box.height() : box.width();
  const int breadth = down ? box.width() : box.height();
  Texture texture;
  int black_starts = 0;
  int black_ends = 0;
  for (int line = 0; line < lines; ++line) {
    const int across = (2 * line + 1) * breadth / (2 * lines);
    const auto black = [&](int at) {
      return down ? bitmap.black(box.left + across, box.top + at)
                  : bitmap.black(box.left + at, box.top + across);
    };
    int pixels = 0;
    int runs = 0;
    bool before = false;
    for (int at = 0; at < length; ++at) {
      const bool here = black(at);
      pixels += here ? 1 : 0;
      runs += here && !before ? 1 : 0;
      before = here;
    }
    texture.density += static_cast<double>(pixels) / (lines * length);
    texture.runs += static_cast<double>(runs) / lines;
    texture.blank_lines += pixels == 0 ? 1 : 0;
    black_starts += black(2) ? 1 : 0;
    black_ends += black(length - 3) ? 1 : 0;
  }
  texture.solid_end = std::max(black_starts, black_ends) >= lines - 1;
  return texture;
}

/// A quick test that most text fails.
bool is_inked_enough(const Bitmap& bitmap, const DotRect& box) {
  constexpr int samples = 11;
  int black = 0;
  for (int y = 0; y < samples; ++y) {
    for (int x = 0; x < samples; ++x) {
      // Each row is shifted a little, or the samples could all fall between the bars.
      black += bitmap.black(box.left + (x * samples + y) * box.width() / (samples * samples),
                            box.top + (y * samples + x) * box.height() / (samples * samples))
                   ? 1
                   : 0;
    }
  }
  return black > 0.32 * samples * samples;
}

std::optional<Candidate> as_matrix(const Bitmap& bitmap, const DotRect& box) {
  if (!is_inked_enough(bitmap, box)) {
    return std::nullopt;
  }
  const Texture rows = texture_of(bitmap, box, false);
  if (rows.density < 0.35 || rows.density > 0.78 || rows.runs < 1) {
    return std::nullopt;
  }
  const Texture columns = texture_of(bitmap, box, true);
  const double run_across = box.width() / (2 * rows.runs);
  const double run_down = box.height() / (2 * std::max(columns.runs, 0.1));
  const bool sideways = run_across > run_down;
  const Texture& along = sideways ? columns : rows;
  const Texture& other = sideways ? rows : columns;
  const double run = std::min(run_across, run_down);
  const bool is_even = std::max(run_across, run_down) < 1.5 * run;
  const bool matrix = is_even && std::min(rows.runs, columns.runs) >= 2.05 &&
                      rows.runs + columns.runs >= 4.9 &&
                      rows.blank_lines + columns.blank_lines <= 1;
  // A linear code has one run to a column at most, and half of its columns are blank.
  const bool stacked = along.runs >= 16 && along.density > 0.42 && along.solid_end &&
                       other.runs > 0.8 && along.blank_lines == 0 && other.blank_lines < 6;
  if (!matrix && !stacked) {
    return std::nullopt;
  }
  // The smallest Data Matrix has as few runs as a letter or two, but more ink.
  const bool may_be_letters = rows.runs * columns.runs < 14 && rows.density < 0.48;
  return Candidate{box, sideways && !matrix, run / modules_in_run, !matrix, may_be_letters};
}

/// Whether the bars and the spaces between them go on in row `y`, but for a few.
bool go_on(const Bitmap& bitmap, std::span<const PixelRun> bars, int y) {
  if (y < 0 || y >= bitmap.height()) {
    return false;
  }
  std::size_t changes = 0;
  for (std::size_t i = 0; i + 1 < bars.size(); ++i) {
    changes += bitmap.black((bars[i].left + bars[i].right) / 2, y) ? 0 : 1;
    changes += bitmap.black((bars[i].right + bars[i + 1].left) / 2, y) ? 1 : 0;
  }
  return 4 * changes < bars.size();
}

std::optional<Candidate> as_linear(const Bitmap& bitmap, std::span<const PixelRun> bars) {
  constexpr std::size_t fewest_bars = 9;
  if (bars.size() < fewest_bars) {
    return std::nullopt;
  }
  DotRect box{bars.front().left, bars.front().y, bars.back().right, bars.front().y + 1};
  while (go_on(bitmap, bars, box.top - 1)) {
    --box.top;
  }
  while (go_on(bitmap, bars, box.bottom)) {
    ++box.bottom;
  }
  std::vector<int> pitches;
  for (std::size_t i = 0; i + 1 < bars.size(); ++i) {
    pitches.push_back(bars[i + 1].left - bars[i].left);
  }
  const auto median = pitches.begin() + std::ssize(pitches) / 2;
  std::ranges::nth_element(pitches, median);
  const double module = *median / (2 * modules_in_run);
  // The stems of letters are not so high for their distance.
  return box.height() >= 6 * module ? std::optional(Candidate{box, false, module}) : std::nullopt;
}

}  // namespace

std::vector<Candidate> matrix_candidates(const Bitmap& bitmap, std::span<const Component> ink) {
  // Joined to others, a frame or a large piece would swallow the codes inside it. But the large
  // one may be part of a code itself, so it is tried both ways.
  std::vector<DotRect> small;
  std::vector<DotRect> all;
  for (const auto& [box, pixels] : ink) {
    if (std::max(box.width(), box.height()) <= 40 || pixels > 0.2 * box.width() * box.height()) {
      all.push_back(box);
      if (std::min(box.width(), box.height()) <= 120) {
        small.push_back(box);
      }
    }
  }
  if (all.size() == small.size()) {
    all.clear();
  }
  std::vector<DotRect> boxes;
  const auto is_large_enough = [](const DotRect& box) {
    return std::min(box.width(), box.height()) >= 12 && std::max(box.width(), box.height()) >= 15;
  };
  for (std::vector<DotRect>* pieces : {&small, &all}) {
    // The gaps inside a code depend on its module, which is not known yet.
    for (const int gap : {0, 2, 4, 7, 12, 20}) {
      *pieces = merged(std::move(*pieces), gap, gap);
      std::ranges::copy_if(*pieces, std::back_inserter(boxes), is_large_enough);
    }
  }
  std::ranges::sort(boxes, {}, [](const DotRect& box) {
    return std::tuple(-box.width() * box.height(), box.top, box.left, box.right);
  });
  boxes.erase(std::unique(boxes.begin(), boxes.end()), boxes.end());
  std::vector<Candidate> candidates;
  for (const DotRect& box : boxes) {
    if (const std::optional<Candidate> candidate = as_matrix(bitmap, box)) {
      candidates.push_back(*candidate);
    }
  }
  return candidates;
}

std::vector<Candidate> linear_candidates(const Bitmap& bitmap, std::span<const PixelRun> runs) {
  constexpr int reach = 4;          // A bar goes on for this many rows, up and down.
  constexpr int widest_space = 56;  // Four modules of over a millimetre.
  std::vector<Candidate> candidates;
  std::vector<PixelRun> bars;
  const auto end_row_of_bars = [&] {
    if (const std::optional<Candidate> candidate = as_linear(bitmap, bars)) {
      candidates.push_back(*candidate);
    }
    bars.clear();
  };
  int misses = 0;
  for (const PixelRun& run : runs) {
    if (run.y % reach != 0 || run.y < reach || run.y + reach >= bitmap.height()) {
      continue;
    }
    const int x = (run.left + run.right) / 2;
    const auto goes_on_at = [&](int y) {
      return bitmap.black(x, y) && (run.left < 1 || !bitmap.black(run.left - 1, y)) &&
             (run.right >= bitmap.width() || !bitmap.black(run.right, y));
    };
    const auto holds = [&](const Candidate& known) {
      return known.box.contains({x, run.y, x + 1, run.y + 1});
    };
    if (!bars.empty() &&
        (bars.back().y != run.y || run.left - bars.back().right > widest_space || misses > 2)) {
      end_row_of_bars();
    }
    // The edges of a picture's bars may be ragged, so a few need not go on exactly.
    const bool steady = goes_on_at(run.y - reach) || goes_on_at(run.y + reach);
    const bool high = bitmap.black(x, run.y - reach) && bitmap.black(x, run.y + reach);
    misses = steady && high ? 0 : misses + 1;
    if (high && run.right - run.left <= widest_space && std::ranges::none_of(candidates, holds)) {
      bars.push_back(run);
    }
  }
  end_row_of_bars();
  return candidates;
}

}  // namespace qrlabel
