#include "layout/free_space.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>

#include "layout/bit_packing.h"

namespace qrlabel {
namespace {

constexpr int word_bits = 64;

/// Lets through the noise of a JPEG, but not a pale rule.
constexpr int tolerance = 12;

/// The bits of word `index` that lie from `from` up to `to`, all counted along a row.
std::uint64_t bits_between(int index, int from, int to) {
  const auto below = [&](int limit) {
    const int count = std::clamp(limit - index * word_bits, 0, word_bits);
    return count == word_bits ? ~std::uint64_t{0} : (std::uint64_t{1} << count) - 1;
  };
  return below(to) & ~below(from);
}

}  // namespace

Tone background_tone(const GreyImage& image, std::span<const DotRect> areas) {
  std::array<int, 256> counts{};
  for (const DotRect& whole : areas) {
    const DotRect area = whole.within(image.bounds());
    for (int y = area.top; y < area.bottom; y += 1 + area.height() / 16) {
      for (int x = area.left; x < area.right; x += 1 + area.width() / 32) {
        ++counts[image.at(x, y)];
      }
    }
  }
  const auto grey = static_cast<int>(std::ranges::max_element(counts) - counts.begin());
  return {static_cast<std::uint8_t>(std::max(grey - tolerance, 0)),
          static_cast<std::uint8_t>(std::min(grey + tolerance, 255))};
}

DotSet::DotSet(const GreyImage& image, const DotRect& window, Tone tone)
    : window_(window.overlaps(image.bounds()) ? window.within(image.bounds()) : DotRect{}),
      // The last bit of a row is always clear, so that no rectangle runs on into the next row.
      stride_(static_cast<std::size_t>(window_.width() / word_bits + 1)),
      words_(row_start(window_.bottom)) {
  std::vector<std::uint8_t> flags(stride_ * word_bits);
  for (int y = window_.top; y < window_.bottom; ++y) {
    const auto greys = image.row(y).subspan(static_cast<std::size_t>(window_.left),
                                            static_cast<std::size_t>(window_.width()));
    if (y > window_.top &&
        std::equal(greys.begin(), greys.end(), greys.data() - image.row_bytes())) {
      std::copy_n(&words_[row_start(y - 1)], stride_, &words_[row_start(y)]);
      continue;
    }
    std::ranges::transform(greys, flags.begin(), [tone](std::uint8_t grey) {
      return static_cast<std::uint8_t>(tone.has(grey));
    });
    for (std::size_t i = 0; i < stride_; ++i) {
      Word word = 0;
      for (std::size_t byte = 0; byte < 8; ++byte) {
        word |= Word{pack_lowest_first(eight_bytes(&flags[i * word_bits + byte * 8]))}
                << (byte * 8);
      }
      words_[row_start(y) + i] = word;
    }
  }
}

// A dot stays if its neighbour at some distance is in the set. Each pass doubles the reach.
DotSet DotSet::corners_for(int width, int height) const {
  DotSet corners = *this;
  std::vector<Word>& words = corners.words_;
  if (width > window_.width() || height > window_.height()) {
    std::ranges::fill(words, 0);
    return corners;
  }
  const auto keep_with_neighbour = [&](std::size_t skip, int shift) {
    const std::size_t count = words.size() - skip - 1;
    for (std::size_t i = 0; i < count; ++i) {
      words[i] &= words[i + skip] >> shift | words[i + skip + 1] << 1U << (word_bits - 1 - shift);
    }
    words[count] &= words.back() >> shift;
    std::fill_n(words.rbegin(), skip, 0);
  };
  for (int reach = 1; reach < height; reach *= 2) {
    keep_with_neighbour(static_cast<std::size_t>(std::min(reach, height - reach)) * stride_, 0);
  }
  for (int reach = 1; reach < width; reach *= 2) {
    const int distance = std::min(reach, width - reach);
    keep_with_neighbour(static_cast<std::size_t>(distance / word_bits), distance % word_bits);
  }
  return corners;
}

void DotSet::remove(const DotRect& area) {
  const DotRect inside = area.within(window_);
  const int from = inside.left - window_.left;
  const int to = inside.right - window_.left;
  for (int i = from / word_bits; i * word_bits < to && !inside.empty(); ++i) {
    const Word kept = ~bits_between(i, from, to);
    for (int y = inside.top; y < inside.bottom; ++y) {
      words_[row_start(y) + static_cast<std::size_t>(i)] &= kept;
    }
  }
}

std::optional<int> DotSet::nearest_in_row(int y, int x, int left, int right) const {
  std::optional<int> best;
  const auto consider = [&](int candidate) {
    best = best && std::abs(*best - x) <= std::abs(candidate - x) ? best : candidate;
  };
  for (int i = left / word_bits; i * word_bits < right; ++i) {
    const Word word = words_[row_start(y) + static_cast<std::size_t>(i)];
    if (word == 0) {
      continue;
    }
    if (const Word before = word & bits_between(i, left, std::min(x, right)); before != 0) {
      consider(i * word_bits + word_bits - 1 - std::countl_zero(before));
    }
    if (const Word after = word & bits_between(i, std::max(x, left), right); after != 0) {
      consider(i * word_bits + std::countr_zero(after));
    }
  }
  return best;
}

std::optional<DotSet::Dot> DotSet::nearest(Dot target, const DotRect& area,
                                           int rows_per_square) const {
  const DotRect inside = area.within(window_);
  std::optional<Dot> best;
  double least = HUGE_VAL;
  const int first = std::max(inside.top, std::min(target.y, inside.bottom - 1));
  for (const int step : {1, -1}) {
    for (int y = first; !inside.empty() && y >= inside.top && y < inside.bottom; y += step) {
      const double down = static_cast<double>(y - target.y) / rows_per_square;
      if (down * down >= least) {
        break;
      }
      const auto x = nearest_in_row(y, target.x - window_.left, inside.left - window_.left,
                                    inside.right - window_.left);
      const double across = x.value_or(0) + window_.left - target.x;
      if (x && across * across + down * down < least) {
        least = across * across + down * down;
        best = Dot{*x + window_.left, y};
      }
    }
  }
  return best;
}

DotRect stretched(const GreyImage& image, DotRect area, Tone tone, bool across) {
  const auto is_free = [&](const DotRect& strip) {
    bool free = image.bounds().contains(strip) && !strip.empty();
    for (int y = strip.top; free && y < strip.bottom; ++y) {
      for (int x = strip.left; free && x < strip.right; ++x) {
        free = tone.has(image.at(x, y));
      }
    }
    return free;
  };
  area = area.within(image.bounds());
  while (across && is_free({area.left - 1, area.top, area.left, area.bottom})) {
    --area.left;
  }
  while (across && is_free({area.right, area.top, area.right + 1, area.bottom})) {
    ++area.right;
  }
  while (!across && is_free({area.left, area.top - 1, area.right, area.top})) {
    --area.top;
  }
  while (!across && is_free({area.left, area.bottom, area.right, area.bottom + 1})) {
    ++area.bottom;
  }
  return area;
}

}  // namespace qrlabel
