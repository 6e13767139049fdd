// What a filter tells CUPS on standard error. Each call writes exactly one line.
#pragma once

#include <string_view>

namespace qrlabel {

void status_line(std::string_view prefix, std::string_view text);

}  // namespace qrlabel
