// The lines of a page as one text, in which each character knows its glyph.
#pragma once

#include <span>
#include <string>
#include <vector>

#include "markup/scanner.h"
#include "reading/text_lines.h"

namespace qrlabel {

/// What one line holds of a piece of markup.
struct LinePart {
  const TextLine* line;
  std::span<const Cluster> clusters;

  [[nodiscard]] double start() const { return clusters.front().start; }
  [[nodiscard]] double end() const { return clusters.back().end; }
  [[nodiscard]] double size() const;  ///< Of its largest glyph.
  [[nodiscard]] PageRect box() const;
};

class PageText {
 public:
  PageText(std::vector<TextLine> lines, const DrawnPage& page);

  /// Each line starts with line_break or flow_end.
  [[nodiscard]] std::u32string_view text() const { return text_; }
  [[nodiscard]] std::span<const TextLine> lines() const { return lines_; }

  /// `part` is a view of text().
  [[nodiscard]] std::size_t position_of(std::u32string_view part) const;
  [[nodiscard]] std::size_t line_at(std::size_t position) const { return sources_[position].line; }
  [[nodiscard]] const Cluster& cluster_at(std::size_t position) const;
  /// The character is a space that stands for a gap, and has no glyph.
  [[nodiscard]] bool is_gap(std::size_t position) const { return sources_[position].is_gap; }

  [[nodiscard]] std::vector<LinePart> parts_of(const MarkupSpan& span) const;

 private:
  struct Source {
    std::size_t line;
    std::size_t cluster;
    bool is_gap;
  };

  std::vector<TextLine> lines_;
  std::u32string text_;
  std::vector<Source> sources_;  ///< For each character of text_.
};

}  // namespace qrlabel
