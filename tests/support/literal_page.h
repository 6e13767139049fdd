// Pages for reading/, typed in as lines of text. No PDF is involved.
#pragma once

#include <string>
#include <vector>

#include "markup/request.h"
#include "reading/drawn_page.h"

namespace qrlabel::test {

constexpr double literal_size = 8;

/// In ems, and about as in Helvetica.
double width_of(std::u32string_view text);

/// Lines flush left on a wide page. `cell` is the width in ems that borders leave them, if any.
DrawnPage literal_page(const std::vector<std::string>& lines, const std::string& producer = "",
                       double cell = 0);

/// The only request on the page.
Request request_on(const DrawnPage& page);

/// Its payload, or else its problem.
std::string reading_of(const DrawnPage& page);

}  // namespace qrlabel::test
