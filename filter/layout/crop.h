// CropToContent: which parts of a page print, each on a label of its own.
#pragma once

#include <string>
#include <vector>

#include "layout/page_fit.h"
#include "scanning/scanner.h"

namespace qrlabel {

struct PagePart {
  Page* page;
  PageShape shape;
  std::vector<Request> requests;
  bool is_first = true;  ///< Of its page, and so carries the page's warnings.
  bool ends_with_content = false;
  std::vector<std::string> warnings = {};
};

/// At least one, and with several pages to a label only one.
std::vector<PagePart> parts_of(Page& page, const Settings& settings, Scanner& scanner);

}  // namespace qrlabel
