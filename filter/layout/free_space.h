// Where on a label a rectangle can stand without touching ink.
#pragma once

#include <cstdint>
#include <optional>
#include <span>
#include <vector>

#include "common/image.h"

namespace qrlabel {

/// The greys that count as one background.
struct Tone {
  std::uint8_t darkest = GreyImage::white;
  std::uint8_t lightest = GreyImage::white;

  [[nodiscard]] bool has(std::uint8_t grey) const {
    return static_cast<std::uint8_t>(grey - darkest) <=
           static_cast<std::uint8_t>(lightest - darkest);
  }
};

/// The commonest grey in these areas, and those close to it.
Tone background_tone(const GreyImage& image, std::span<const DotRect> areas);

/// A set of dots within a window of the label.
class DotSet {
 public:
  /// The dots of the window that have this tone.
  DotSet(const GreyImage& image, const DotRect& window, Tone tone);

  /// The top left corners of all rectangles of this size that lie wholly in the set.
  [[nodiscard]] DotSet corners_for(int width, int height) const;

  void remove(const DotRect& area);

  struct Dot {
    int x;
    int y;
  };

  /// The dot within `area` that is nearest to `target`. A step down is 1 / `rows_per_square` long.
  [[nodiscard]] std::optional<Dot> nearest(Dot target, const DotRect& area,
                                           int rows_per_square) const;

 private:
  using Word = std::uint64_t;

  [[nodiscard]] std::size_t row_start(int y) const {
    return static_cast<std::size_t>(y - window_.top) * stride_;
  }
  [[nodiscard]] std::optional<int> nearest_in_row(int y, int x, int left, int right) const;

  DotRect window_;
  std::size_t stride_;
  std::vector<Word> words_;  ///< The leftmost dot is the lowest bit.
};

/// The rectangle, stretched along one axis for as far as the tone goes on.
DotRect stretched(const GreyImage& image, DotRect area, Tone tone, bool across);

}  // namespace qrlabel
