// Reads the markup on a drawn page.
#pragma once

#include <string>
#include <vector>

#include "markup/request.h"
#include "reading/placeholder_lines.h"

namespace qrlabel {

struct PageMarkup {
  std::vector<Request> requests;
  std::vector<std::string> warnings;
  std::vector<PlaceholderLine> placeholder_lines;  ///< Of a template. Their glyphs are erased too.
  // Indices into the page.
  std::vector<std::size_t> glyphs;        ///< The markup's own, which are not to be printed.
  std::vector<std::size_t> shapes;        ///< Its underlines and highlights, likewise.
  std::vector<std::size_t> stale_fields;  ///< Draw these from their values, and read again.
};

PageMarkup read_markup(DrawnPage page, const MarkupSettings& settings);

}  // namespace qrlabel
