#include "cups/status_lines.h"

#include <unistd.h>

#include "common/file.h"
#include "common/strings.h"

namespace qrlabel {

void status_line(std::string_view prefix, std::string_view text) {
  // cupsd cuts a line of over 2 KiB in two, and would take the rest for a line of its own.
  constexpr std::size_t longest = 600;
  write_all(STDERR_FILENO, std::string(prefix) + ": " + printable(text.substr(0, longest)) + '\n');
}

}  // namespace qrlabel
