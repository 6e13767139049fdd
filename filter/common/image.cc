#include "common/image.h"

#include <bit>

namespace qrlabel {
namespace {

/// The bytes that hold some columns of a bitmap.
class Columns {
 public:
  explicit Columns(const DotRect& area)
      : first(static_cast<std::size_t>(area.left / 8)),
        last(static_cast<std::size_t>((area.right - 1) / 8)),
        first_mask_(0xFFU >> (area.left % 8)),
        last_mask_(0xFFU << (7 - (area.right - 1) % 8)) {}

  [[nodiscard]] unsigned mask(std::size_t byte) const {
    return (byte == first ? first_mask_ : 0xFFU) & (byte == last ? last_mask_ : 0xFFU);
  }

  std::size_t first;
  std::size_t last;

 private:
  unsigned first_mask_;
  unsigned last_mask_;
};

/// Of 8 by 8 bits, by swapping the quarters across the diagonal at three scales.
std::uint64_t transposed_block(std::uint64_t bits) {
  for (const auto& [shift, mask] : {std::pair<unsigned, std::uint64_t>{7, 0x00AA00AA00AA00AAU},
                                    {14, 0x0000CCCC0000CCCCU},
                                    {28, 0x00000000F0F0F0F0U}}) {
    const std::uint64_t differing = (bits ^ bits >> shift) & mask;
    bits ^= differing ^ differing << shift;
  }
  return bits;
}

}  // namespace

void Bitmap::fill(const DotRect& rect, bool black) {
  const DotRect area = rect.within(bounds());
  if (area.empty()) {
    return;
  }
  const Columns columns(area);
  for (int y = area.top; y < area.bottom; ++y) {
    const std::span<std::uint8_t> bytes = row(y);
    for (std::size_t i = columns.first; i <= columns.last; ++i) {
      const unsigned mask = columns.mask(i);
      bytes[i] = static_cast<std::uint8_t>(black ? bytes[i] | mask : bytes[i] & ~mask);
    }
  }
}

bool Bitmap::is_all(const DotRect& rect, bool black) const {
  const DotRect area = rect.within(bounds());
  if (area.empty()) {
    return true;
  }
  const Columns columns(area);
  for (int y = area.top; y < area.bottom; ++y) {
    for (std::size_t i = columns.first; i <= columns.last; ++i) {
      if (((row(y)[i] ^ (black ? 0xFFU : 0U)) & columns.mask(i)) != 0) {
        return false;
      }
    }
  }
  return true;
}

std::optional<DotRect> Bitmap::inked_area() const {
  std::optional<DotRect> area;
  const auto has_ink = [](std::uint8_t dots) { return dots != 0; };
  for (int y = 0; y < height(); ++y) {
    const std::span<const std::uint8_t> bytes = row(y);
    if (const auto first = std::ranges::find_if(bytes, has_ink); first != bytes.end()) {
      const auto last = std::find_if(bytes.rbegin(), bytes.rend(), has_ink);
      const DotRect line{8 * static_cast<int>(first - bytes.begin()) + std::countl_zero(*first), y,
                         8 * static_cast<int>(bytes.rend() - last) - std::countr_zero(*last),
                         y + 1};
      area = area.value_or(line).joined(line);
    }
  }
  return area;
}

Bitmap Bitmap::transposed() const {
  Bitmap result(height(), width());
  for (int top = 0; top < height(); top += 8) {
    const int count = std::min(8, height() - top);
    const std::span<const std::uint8_t> band = rows(top, count);
    for (int left = 0; left < width(); left += 8) {
      std::uint64_t block = 0;
      auto at = static_cast<std::size_t>(left / 8);
      for (int i = 0; i < count; ++i, at += row_bytes()) {
        block |= std::uint64_t{band[at]} << (56 - 8 * i);
      }
      block = transposed_block(block);
      for (int x = left; block != 0; ++x, block <<= 8U) {
        result.row(x)[static_cast<std::size_t>(top / 8)] = static_cast<std::uint8_t>(block >> 56U);
      }
    }
  }
  return result;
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
