// Reads the markup on a drawn page.
#pragma once

#include <string>
#include <vector>

#include "markup/request.h"
#include "reading/drawn_page.h"

namespace qrlabel {

struct PageMarkup {
  std::vector<Request> requests;
  std::vector<std::string> warnings;
  std::vector<bool> is_markup;  ///< For each glyph of the page.
  /// A shape that lies wholly inside one of these is the markup's underline or highlight.
  std::vector<PageRect> decorated;
};

PageMarkup read_markup(const DrawnPage& page, const MarkupSettings& settings);

}  // namespace qrlabel
