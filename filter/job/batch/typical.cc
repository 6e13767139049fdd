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

std::u32string_view widest_word(std::u32string_view text) {
  std::u32string_view widest = text.substr(0, 0);
  for (std::size_t start = 0, end = 0; start < text.size(); start = end + 1) {
    end = std::min(text.find_first_of(U" \n", start), text.size());
    widest = std::ranges::max(widest, text.substr(start, end - start), {}, rough_width);
  }
  return widest;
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
    if (const std::u32string_view word = widest_word(value);
        rough_width(word) > rough_width(tally.widest_word)) {
      tally.widest_word = word.substr(0, 500);
    }
  }
}

Row TypicalValues::row(bool widest_words) const {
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
    const auto unusual = tallies.upper_bound(std::max(7 * median / 4, median + 55));
    std::u32string& value = row.values[key] = std::prev(unusual)->second.value;
    for (auto usual = tallies.begin(); widest_words && usual != unusual; ++usual) {
      const std::u32string_view own = widest_word(value);
      if (const std::u32string& other = usual->second.widest_word;
          rough_width(other) > rough_width(own)) {
        value.replace(static_cast<std::size_t>(own.data() - value.data()), own.size(), other);
      }
    }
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
