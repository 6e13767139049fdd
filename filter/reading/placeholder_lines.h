// The lines of a template's page that hold placeholders, and so are set anew for each label.
#pragma once

#include <span>
#include <vector>

#include "markup/placeholder.h"
#include "reading/page_text.h"

namespace qrlabel {

/// Places are measured along the line, as in TextLine.
struct PlaceholderLine {
  /// A placeholder, or one typed character.
  struct Piece {
    std::optional<Placeholder> placeholder;
    double start;
    double end;
    double size;
    std::vector<std::size_t> glyphs = {};  ///< By their numbers on the page.
    bool struck_twice = false;             ///< As some programs make bold type.
  };

  /// An underline or a line through the text, with its top and bottom from the baseline.
  struct Stroke {
    std::size_t shape;
    PageRect box;
  };

  Point direction;
  double baseline;
  bool centred;
  std::vector<Piece> pieces = {};
  std::vector<Stroke> strokes = {};
};

/// Those inside `markup` are a part of its payload. Throws JobError.
std::vector<PlaceholderLine> find_placeholder_lines(const PageText& text,
                                                    std::span<const MarkupSpan> markup,
                                                    const DrawnPage& page);

}  // namespace qrlabel
