#include "common/image.h"

namespace qrlabel {

void Bitmap::fill(const DotRect& rect, bool black) {
  const DotRect area = rect.within(bounds());
  if (area.empty()) {
    return;
  }
  const auto first = static_cast<std::size_t>(area.left / 8);
  const auto last = static_cast<std::size_t>((area.right - 1) / 8);
  const unsigned first_mask = 0xFFU >> (area.left % 8);
  const unsigned last_mask = 0xFFU << (7 - (area.right - 1) % 8);
  for (int y = area.top; y < area.bottom; ++y) {
    const std::span<std::uint8_t> bytes = row(y);
    for (std::size_t i = first; i <= last; ++i) {
      const unsigned mask = (i == first ? first_mask : 0xFFU) & (i == last ? last_mask : 0xFFU);
      bytes[i] = static_cast<std::uint8_t>(black ? bytes[i] | mask : bytes[i] & ~mask);
    }
  }
}

Bitmap Bitmap::turned(int quarter_turns) const {
  Bitmap result = *this;
  for (int turn = 0; turn < quarter_turns % 4; ++turn) {
    Bitmap next(result.height(), result.width());
    for (int y = 0; y < next.height(); ++y) {
      for (int x = 0; x < next.width(); ++x) {
        next.blacken_if(result.black(y, next.width() - 1 - x), x, y);
      }
    }
    result = std::move(next);
  }
  return result;
}

Bitmap Bitmap::with_border(const DotRect& border) const {
  Bitmap larger(border.left + width() + border.right, border.top + height() + border.bottom);
  for (int y = 0; y < height(); ++y) {
    const auto to = larger.row(border.top + y).subspan(static_cast<std::size_t>(border.left / 8));
    unsigned window = 0;
    for (std::size_t i = 0; i < to.size(); ++i) {
      window = window << 8U | (i < row_bytes() ? row(y)[i] : 0U);
      to[i] = static_cast<std::uint8_t>(window >> border.left % 8);
    }
  }
  return larger;
}

}  // namespace qrlabel
