#include "job/batch/typical.h"

#include <algorithm>
#include <iterator>

namespace qrlabel {
namespace {

/// In tenths of an em of a common sans-serif type. A line break counts as some letters, too.
int rough_width(std::u32string_view text) {
  const auto is_in = [](std::u32string_view set, char32_t c) {
    return set.find(c) != std::u32string_view::npos;
  };
  int width = 0;
  for (const char32_t c : text.substr(0, 500)) {
    width += c == '\n'                            ? 40
             : is_in(U" .,:;'!|ijlI/", c)         ? 3
             : is_in(U"frt-()J", c)               ? 4
             : is_in(U"mwMW@%", c) || c >= 0x2E80 ? 10
             : c >= 'A' && c <= 'Z'               ? 7
                                                  : 6;
  }
  return width;
}

}  // namespace

void TypicalValues::add(const Row& row) {
  last_.count = row.count;
  last_.today = row.today;
  for (const auto& [key, value] : row.values) {
    Tally& tally = by_width_[key][rough_width(value)];
    if (tally.count++ == 0) {
      tally.value = value.substr(0, 2000);
    }
  }
}

Row TypicalValues::row() const {
  Row row = last_;
  for (const auto& [key, tallies] : by_width_) {
    int below = 0;
    for (const auto& [width, tally] : tallies) {
      below += width > 0 ? tally.count : 0;
    }
    below = (below + 1) / 2;
    int median = 0;
    for (const auto& [width, tally] : tallies) {
      median = below > 0 ? width : median;
      below -= width > 0 ? tally.count : 0;
    }
    row.values[key] =
        std::prev(tallies.upper_bound(std::max(7 * median / 4, median + 55)))->second.value;
  }
  return row;
}

void SymbolSizes::add(const Request& request) {
  if (request.has_symbol()) {
    Tally& tally = by_area_[request.barcode.columns() * request.barcode.rows()];
    if (tally.count++ == 0 || request.barcode.encoding.payload.bytes.size() >
                                  tally.request.barcode.encoding.payload.bytes.size()) {
      tally.request = request;
    }
  }
}

const Request* SymbolSizes::after(std::size_t steps) const {
  return by_area_.empty() ? nullptr
                          : &std::next(by_area_.begin(),
                                       static_cast<std::ptrdiff_t>(std::min(steps, size() - 1)))
                                 ->second.request;
}

double SymbolSizes::share_after(std::size_t steps) const {
  double all = 0;
  double larger = 0;
  for (std::size_t step = 0; const auto& [area, tally] : by_area_) {
    all += tally.count;
    larger += step++ < std::min(steps, size() - 1) ? tally.count : 0;
  }
  return all > 0 ? 1 - larger / all : 1;
}

}  // namespace qrlabel
