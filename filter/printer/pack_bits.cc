#include "printer/pack_bits.h"

#include <algorithm>

namespace qrlabel {
namespace {

constexpr std::size_t longest_run = 128;

void append_literal(std::string_view bytes, std::string& packed) {
  for (std::size_t at = 0; at < bytes.size(); at += longest_run) {
    const std::string_view run = bytes.substr(at, longest_run);
    packed += static_cast<char>(run.size() - 1);
    packed += run;
  }
}

}  // namespace

std::string pack_bits(std::string_view row) {
  std::string packed;
  std::size_t literal_start = 0;
  for (std::size_t at = 0; at < row.size();) {
    const std::size_t end =
        std::min({row.find_first_not_of(row[at], at), row.size(), at + longest_run});
    if (end - at > 1) {
      append_literal(row.substr(literal_start, at - literal_start), packed);
      packed += static_cast<char>(257 - (end - at));
      packed += row[at];
      literal_start = end;
    }
    at = end;
  }
  append_literal(row.substr(literal_start), packed);
  if (packed.size() > row.size()) {
    packed.clear();
    append_literal(row, packed);
  }
  return packed;
}

}  // namespace qrlabel
