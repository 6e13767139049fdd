// At an edge a dot is black if it is nearer to the darkest grey round it than to the lightest. So
// a dark panel that is left white for its black text keeps an outline, as does white text on it.
// Away from edges, a dot follows the flat area that it lies in.
#include "layout/contrast.h"

#include <algorithm>
#include <array>

#include "layout/backgrounds.h"
#include "layout/bit_packing.h"
#include "layout/photographs.h"

namespace qrlabel {
namespace {

constexpr int least_contrast = 26;  // A tenth of that between black and white.
constexpr int edge_reach = 2;

GreyImage copy_of(const GreyImage& image, const DotRect& area) {
  GreyImage copy(area.width(), area.height());
  for (int y = 0; y < copy.height(); ++y) {
    std::copy_n(image.row(area.top + y).begin() + area.left, area.width(), copy.row(y).begin());
  }
  return copy;
}

bool has_greys(const GreyImage& image, const DotRect& area) {
  for (int y = area.top; y < area.bottom; ++y) {
    std::uint8_t highest = 0;  // Once 1 is added, white is 0 and black is 1.
    for (const std::uint8_t grey : image.row(y).subspan(static_cast<std::size_t>(area.left),
                                                        static_cast<std::size_t>(area.width()))) {
      highest = std::max(highest, static_cast<std::uint8_t>(grey + 1));
    }
    if (highest > 1) {
      return true;
    }
  }
  return false;
}

/// The grain of a scan: the median difference between neighbours.
int noise_of(const GreyImage& image) {
  std::array<int, 256> counts{};
  int left = 0;
  for (int y = 0; y < image.height(); y += 8) {
    for (int x = 0; x + 1 < image.width(); x += 3, ++left) {
      ++counts[static_cast<std::size_t>(std::abs(image.at(x, y) - image.at(x + 1, y)))];
    }
  }
  std::size_t noise = 0;
  for (left /= 2; noise < 8 && (left -= counts[noise]) > 0;) {
    ++noise;
  }
  return static_cast<int>(noise);
}

/// The darkest and the lightest grey in each column of some rows.
struct Extremes {
  std::vector<std::uint8_t> darkest;
  std::vector<std::uint8_t> lightest;

  void measure(const GreyImage& image, int top, int bottom) {
    darkest.assign(image.row_bytes(), GreyImage::white);
    lightest.assign(image.row_bytes(), 0);
    for (int y = std::max(top, 0); y < std::min(bottom, image.height()); ++y) {
      std::ranges::transform(image.row(y), darkest, darkest.begin(), std::ranges::min);
      std::ranges::transform(image.row(y), lightest, lightest.begin(), std::ranges::max);
    }
  }

  /// Of the columns within `reach` of this one.
  [[nodiscard]] std::pair<int, int> round(int x, int reach) const {
    std::pair<int, int> both{GreyImage::white, 0};
    const std::size_t end = std::min(static_cast<std::size_t>(x + reach) + 1, darkest.size());
    for (auto i = static_cast<std::size_t>(std::max(x - reach, 0)); i < end; ++i) {
      both = {std::min<int>(both.first, darkest[i]), std::max<int>(both.second, lightest[i])};
    }
    return both;
  }
};

class Separator {
 public:
  Separator(GreyImage greys, bool may_ring, int dpi)
      : greys_(std::move(greys)),
        may_ring_(may_ring),
        contrast_(std::max(least_contrast, 9 * noise_of(greys_))),
        flat_(greys_),
        paper_(greys_.width(), greys_.height()) {
    const FlatAreas areas = find_flat_areas(greys_, contrast_, dpi);
    for (const PixelRun& run : areas.ink) {
      if (run.tone <= GreyImage::white - contrast_) {
        paint(flat_, {run.left, run.y, run.right, run.y + 1}, 0);
      }
    }
    for (const PixelRun& run : areas.outlined) {
      paint(flat_, {run.left, run.y, run.right, run.y + 1}, GreyImage::white);
    }
    for (const PixelRun& run : areas.backgrounds) {
      const DotRect dots{run.left, run.y, run.right, run.y + 1};
      paint(flat_, dots, GreyImage::white);
      paint(paper_, dots.grown(edge_reach, edge_reach), run.tone);
    }
  }

  /// `row` holds the greys of row `y`, and gets the result.
  void separate(int y, std::span<std::uint8_t> row) {
    near_.measure(greys_, y - edge_reach, y + edge_reach + 1);
    if (may_ring_ && y % ring_reach == 0) {
      far_.measure(greys_, y - ring_reach, y + 2 * ring_reach);
    }
    for (std::size_t x = 0; x < row.size(); ++x) {
      if (x + 8 <= row.size() && is_black_or_white(eight_bytes(&row[x]))) {
        x += 7;
      } else if (row[x] > 24 && row[x] < 244) {
        const bool black = is_black(static_cast<int>(x), y);
        // A grey that already prints rightly stays, since symbols are placed by the greys.
        row[x] = black == (row[x] < 128) ? row[x] : black ? 0 : GreyImage::white;
      }
    }
  }

 private:
  static constexpr int ring_reach = 8;  ///< The side of a block of JPEG.

  static void paint(GreyImage& image, const DotRect& rect, int grey) {
    const DotRect area = rect.within(image.bounds());
    for (int y = area.top; y < area.bottom; ++y) {
      std::fill_n(image.row(y).begin() + area.left, area.width(), static_cast<std::uint8_t>(grey));
    }
  }

  [[nodiscard]] bool is_black(int x, int y) const {
    const int grey = greys_.at(x, y);
    if (grey >= paper_.at(x, y)) {
      return false;  // The soft edge of a pale background.
    }
    const auto [darkest, brightest] = near_.round(x, edge_reach);
    if (darkest < 64 && brightest > 235) {
      return grey < 128;  // Black on white is as with a threshold.
    }
    const int lightest = std::min<int>(brightest, paper_.at(x, y));
    // Compression leaves faint ripples beside every strong edge.
    if (may_ring_ && grey >= pale_grey &&
        far_.round(x, ring_reach).first < 3 * darkest - 2 * paper_.at(x, y)) {
      return false;
    }
    return lightest - darkest >= contrast_ ? 2 * grey < darkest + lightest : flat_.at(x, y) < 128;
  }

  GreyImage greys_;
  bool may_ring_;
  int contrast_;
  GreyImage flat_;   ///< The greys, with flat ink black and backgrounds white.
  GreyImage paper_;  ///< The pale background on or beside each dot, or white.
  Extremes near_;
  Extremes far_;
};

}  // namespace

std::vector<DotRect> bring_out_ink(const Artwork& artwork, const Transform& to_dots,
                                   const DotRect& clip, int dpi, GreyImage& image) {
  std::vector<DotRect> areas;
  for (const PageRect& toned : artwork.toned) {
    const DotRect area = to_dot_rect(to_dots(toned)).grown(2 * edge_reach, 2 * edge_reach);
    if (area.overlaps(clip)) {
      areas.push_back(area.within(clip));
    }
  }
  std::vector<DotRect> all_photographs;
  for (const DotRect& area : merged(std::move(areas), 0, 0)) {
    if (!has_greys(image, area)) {
      continue;
    }
    const std::vector<DotRect> photographs = find_photographs(image, area, dpi);
    all_photographs.insert(all_photographs.end(), photographs.begin(), photographs.end());
    if (photographs == std::vector{area}) {
      continue;
    }
    std::vector<GreyImage> saved;
    saved.reserve(photographs.size());
    for (const DotRect& photograph : photographs) {
      saved.push_back(copy_of(image, photograph));
    }
    Separator separator(copy_of(image, area), artwork.has_toned_picture, dpi);
    for (int y = area.top; y < area.bottom; ++y) {
      separator.separate(y - area.top,
                         image.row(y).subspan(static_cast<std::size_t>(area.left),
                                              static_cast<std::size_t>(area.width())));
    }
    for (std::size_t i = 0; i < saved.size(); ++i) {
      for (int y = 0; y < saved[i].height(); ++y) {
        std::ranges::copy(saved[i].row(y),
                          image.row(photographs[i].top + y).begin() + photographs[i].left);
      }
    }
  }
  return all_photographs;
}

}  // namespace qrlabel
