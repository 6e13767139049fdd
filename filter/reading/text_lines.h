// Glyphs to lines. Drawing order tells neighbouring cells apart; position orders each line.
#pragma once

#include <optional>
#include <span>
#include <string>
#include <vector>

#include "reading/drawn_page.h"

namespace qrlabel {

/// A glyph in its line, measured along the line.
struct Cluster {
  enum class Gap { None, Space, Doubtful };

  const Glyph* glyph;
  double start;
  double end;
  std::vector<const Glyph*> doubles = {};  ///< Drawn again for bold, an outline or a shadow.
  Gap gap_before = Gap::None;
  bool drawn_apart = false;  ///< It touches the line's end but was drawn at another time.

  [[nodiscard]] bool is_space() const;
};

struct TextLine {
  Point direction;
  double baseline;  ///< Measured downwards(direction).
  double size;
  std::vector<Cluster> clusters = {};  ///< From left to right.
  double tracking = 0;                 ///< Letter spacing, in ems.
  bool stretched = false;              ///< Justification has opened gaps in it.
  bool continues_previous = false;     ///< It stands right below the line drawn before it.

  [[nodiscard]] double start() const { return clusters.front().start; }
  [[nodiscard]] double end() const { return clusters.back().end; }

  /// The part of the page from `from` to `to`, reaching so many ems above and below the baseline.
  [[nodiscard]] PageRect box(double from, double to, double above, double below) const;

  /// Where an edge crosses the line, if it does.
  [[nodiscard]] std::optional<double> crossing(const Edge& edge) const;
};

/// In drawing order. The lines point to the glyphs. The edges may be the borders of cells.
std::vector<TextLine> assemble_lines(std::span<const Glyph> glyphs, std::span<const Edge> edges);

}  // namespace qrlabel
