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

}  // namespace qrlabel
