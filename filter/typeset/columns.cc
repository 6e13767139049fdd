#include "typeset/columns.h"

#include <algorithm>

namespace qrlabel {
namespace {

using Text = std::u32string_view;

bool is_blank(Text line, std::size_t column) {
  return column >= line.size() || line[column] == ' ';
}

/// Whether a word that was pushed along with spaces starts or ends where one of the other line
/// does.
bool pads_to(Text line, Text other) {
  for (std::size_t end = line.find_first_not_of(' '); end != Text::npos;) {
    const std::size_t start = line.find_first_not_of(' ', line.find(U"  ", end));
    if (start == Text::npos) {
      break;
    }
    end = std::min(line.find(' ', start), line.size());
    if ((is_blank(other, start - 1) && !is_blank(other, start)) ||
        (!is_blank(other, end - 1) && is_blank(other, end))) {
      return true;
    }
  }
  return false;
}

}  // namespace

bool has_columns(std::span<const std::u32string> lines) {
  return std::ranges::adjacent_find(lines, [](Text upper, Text lower) {
           return pads_to(upper, lower) || pads_to(lower, upper);
         }) != lines.end();
}

}  // namespace qrlabel
