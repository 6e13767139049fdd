#include "layout/halftone.h"

#include <algorithm>
#include <array>
#include <vector>

#include "layout/bit_packing.h"
#include "layout/contrast.h"

namespace qrlabel {
namespace {

std::uint8_t darker_than_half(const std::uint8_t* greys) {
  return pack_highest_first(~eight_bytes(greys) >> 7U & 0x0101010101010101U);
}

void threshold(const GreyImage& image, Bitmap& bitmap) {
  const std::size_t whole = image.row_bytes() / 8;

  for (int y = 0; y < image.height(); ++y) {
    const std::span<const std::uint8_t> greys = image.row(y);
    const std::span<std::uint8_t> bits = bitmap.row(y);
    if (y > 0 && std::equal(greys.begin(), greys.end(), image.row(y - 1).begin())) {
      std::ranges::copy(bitmap.row(y - 1), bits.begin());
      continue;
    }
    for (std::size_t i = 0; i < whole; ++i) {
      bits[i] = darker_than_half(&greys[8 * i]);
    }
    if (whole < bits.size()) {
      std::array<std::uint8_t, 8> last{};
      last.fill(GreyImage::white);
      std::ranges::copy(greys.subspan(8 * whole), last.begin());
      bits.back() = darker_than_half(last.data());
    }
  }
}

/// Floyd and Steinberg's error diffusion. Near white and near black take no part in it, so that
/// paper stays clean and text stays solid.
void dither(const GreyImage& image, const DotRect& area, Bitmap& bitmap) {
  constexpr int nearly = 8;
  const auto width = static_cast<std::size_t>(area.width());
  bitmap.fill(area, false);
  std::vector<int> errors(width + 2);  // In sixteenths, with a spare at each end.
  std::vector<int> errors_below(errors.size());
  for (int y = area.top; y < area.bottom; ++y) {
    const auto greys = image.row(y).subspan(static_cast<std::size_t>(area.left), width);
    for (std::size_t x = 0; x < greys.size(); ++x) {
      const bool solid = greys[x] < nearly || greys[x] > GreyImage::white - nearly;
      const int value = greys[x] + (solid ? 0 : errors[x + 1] / 16);
      const bool black = value < 128;
      const int error = solid ? 0 : value - (black ? 0 : GreyImage::white);
      bitmap.blacken_if(black, area.left + static_cast<int>(x), y);
      errors[x + 2] += 7 * error;
      errors_below[x] += 3 * error;
      errors_below[x + 1] += 5 * error;
      errors_below[x + 2] += error;
    }
    errors.swap(errors_below);
    std::ranges::fill(errors_below, 0);
  }
}

}  // namespace

std::vector<DotRect> prepare_greys(const Artwork& artwork, const Transform& to_dots,
                                   const DotRect& clip, const Settings& settings,
                                   GreyImage& image) {
  switch (settings.halftone) {
    case Halftone::Auto:
      return bring_out_ink(artwork, to_dots, clip, settings.printer.resolution.x, image);
    case Halftone::Dither: return {clip};
    case Halftone::Threshold: break;
  }
  return {};
}

Bitmap halftone(const GreyImage& image, std::span<const DotRect> dithered) {
  Bitmap bitmap(image.width(), image.height());
  threshold(image, bitmap);
  for (const DotRect& area : dithered) {
    if (!area.empty()) {
      dither(image, area, bitmap);
    }
  }
  return bitmap;
}

}  // namespace qrlabel
