#include "layout/photographs.h"

#include <algorithm>
#include <array>
#include <functional>
#include <numeric>

#include "layout/backgrounds.h"

namespace qrlabel {
namespace {

/// How many pixels of a smooth grey there are, in steps of 8 levels.
using Histogram = std::array<int, 32>;

constexpr int sample_step = 2;

/// Returns the number of samples.
int add_smooth_greys(const GreyImage& image, const DotRect& tile, Histogram& histogram) {
  constexpr int smooth = 14;  // The blurred edge of a bar or a letter is steeper.
  int samples = 0;
  for (int y = tile.top; y + 1 < tile.bottom; y += sample_step) {
    for (int x = tile.left; x + 1 < tile.right; x += sample_step, ++samples) {
      const int grey = image.at(x, y);
      // Flat colour is no different a little further on.
      const int further =
          image.at(std::min(x + 5, image.width() - 1), std::min(y + 5, image.height() - 1));
      if (grey > 16 && grey < 236 && grey != further &&
          std::abs(grey - image.at(x + 1, y)) <= smooth &&
          std::abs(grey - image.at(x, y + 1)) <= smooth) {
        ++histogram[static_cast<std::size_t>(grey / 8)];
      }
    }
  }
  return samples;
}

int total_of(std::span<const int> counts) { return std::reduce(counts.begin(), counts.end()); }

/// Shading that is all pale, such as the paper of a scan, is a background.
bool is_continuous_tone(Histogram histogram) {
  constexpr std::size_t dark_levels = 160 / 8;
  constexpr std::size_t flat_colours = 5;
  const int total = total_of(histogram);
  const bool has_dark = 10 * total_of(std::span(histogram).first(dark_levels)) > total;
  std::ranges::sort(histogram, std::greater{});
  return has_dark && total_of(std::span(histogram).first(flat_colours)) < 0.85 * total;
}

DotRect without_flat_margins(const GreyImage& image, const DotRect& box) {
  const auto is_flat = [&](const DotRect& line) {
    bool flat = !line.empty();
    for (int y = line.top; flat && y < line.bottom; ++y) {
      for (int x = line.left; flat && x < line.right; ++x) {
        flat = std::abs(image.at(x, y) - image.at(line.left, line.top)) <= 2 &&
               image.at(x, y) >= pale_grey;
      }
    }
    return flat;
  };
  return trimmed_while(box, is_flat);
}

}  // namespace

std::vector<DotRect> find_photographs(const GreyImage& image, const DotRect& area, int dpi) {
  const int side = nearest_dots(to_points(Millimetres{2}), dpi).value;
  const auto pixels_of = [&](const DotRect& tiles) {
    return DotRect{tiles.left * side, tiles.top * side, tiles.right * side, tiles.bottom * side}
        .moved(area.left, area.top)
        .within(area);
  };
  Bitmap toned((area.width() + side - 1) / side, (area.height() + side - 1) / side);
  for (int y = 0; y < toned.height(); ++y) {
    for (int x = 0; x < toned.width(); ++x) {
      Histogram histogram{};
      const int samples = add_smooth_greys(image, pixels_of({x, y, x + 1, y + 1}), histogram);
      toned.blacken_if(3 * total_of(histogram) > samples, x, y);
    }
  }
  std::vector<DotRect> photographs;
  for (const auto& [tiles, count] : components_of(runs_of(toned))) {
    Histogram histogram{};
    if (std::min(tiles.width(), tiles.height()) >= 3 &&
        3 * count > tiles.width() * tiles.height()) {
      add_smooth_greys(image, pixels_of(tiles), histogram);
      if (is_continuous_tone(histogram)) {
        const DotRect box = without_flat_margins(image, pixels_of(tiles.grown(1, 1)));
        // Its lightest and its darkest parts have no smooth grey, and belong to it all the same.
        const bool is_most = 2.0 * box.width() * box.height() > 1.0 * area.width() * area.height();
        photographs.push_back(is_most ? without_flat_margins(image, area) : box);
      }
    }
  }
  return merged(std::move(photographs), side, side);
}

}  // namespace qrlabel
