#include "scanning/code_finder.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "scanning/candidates.h"
#include "scanning/grid.h"

namespace qrlabel {
namespace {

constexpr double pixels_in_module = 4.5;

/// Makes the ink in this area black and its paper white, whatever their colours.
void stretch_contrast(GreyImage& image, const DotRect& area) {
  std::array<int, 256> counts{};
  int count = 0;
  for (int y = area.top; y < area.bottom; y += area.height() / 16 + 1) {
    for (int x = area.left; x < area.right; ++x, ++count) {
      ++counts[image.at(x, y)];
    }
  }
  const auto level_at = [&](int rank) {
    int level = 0;
    for (; level < GreyImage::white && (rank -= counts[static_cast<std::size_t>(level)]) >= 0;) {
      ++level;
    }
    return level;
  };
  const int ink = level_at(count / 8);
  const int paper = level_at(count - count / 8 - 1);
  if (paper > ink && paper - ink < GreyImage::white) {
    const int factor = 256 * GreyImage::white / (paper - ink) + 1;
    for (std::uint8_t& grey : image.bytes()) {
      grey = static_cast<std::uint8_t>(std::clamp((grey - ink) * factor / 256, 0, 255));
    }
  }
}

GreyImage with_only(const GreyImage& image, const DotRect& area) {
  GreyImage copy(image.width(), image.height());
  for (int y = area.top; y < area.bottom; ++y) {
    std::copy_n(image.row(y).begin() + area.left, area.width(), copy.row(y).begin() + area.left);
  }
  return copy;
}

/// The most bars in a row with no wide space among them. zxing-cpp refuses a code that has a frame
/// or a bearer bar at the very edge of its quiet zone.
DotRect longest_group(const GreyImage& row, double module) {
  const std::vector<double> edges = edges_along(row, row.bounds(), 0, false);
  DotRect longest{0, 0, 0, 1};
  for (std::size_t first = 0, end = 2; end <= edges.size(); end += 2) {
    if (end == edges.size() || edges[end] - edges[end - 1] > 6 * module) {
      const DotRect group = to_dot_rect({edges[first] - 2, 0, edges[end - 1] + 2, 1});
      longest = group.width() > longest.width() ? group.within(row.bounds()) : longest;
      first = end;
    }
  }
  return longest;
}

class Finder {
 public:
  Finder(const Painter& paint, Scanner& scanner, std::clock_t deadline, Findings& findings)
      : paint_(paint), scanner_(scanner), deadline_(deadline), findings_(findings) {}

  void try_matrix(const Candidate& candidate) {
    const DotRect box = in_frame(candidate.box, candidate.sideways);
    if (is_known(candidate.box) || is_late()) {
      return;
    }
    const int margin = static_cast<int>(4 * candidate.module) + 2;
    const int zoom = zoom_for(candidate);
    const Transform to_fine = draw(box, candidate.sideways, {margin, margin}, {zoom, zoom});
    const DotRect inside = to_dot_rect(to_fine(to_page_rect(box.grown(1, 1))));
    for (const Reading& reading : read_matrix(inside, candidate)) {
      add(measure_matrix_code(fine_, reading, candidate.module * zoom), candidate, to_fine);
    }
  }

  void try_linear(const Candidate& candidate) {
    if (is_known(candidate.box)) {
      return;
    }
    const DotRect box = in_frame(candidate.box, candidate.sideways);
    const int zoom = zoom_for(candidate);
    Pair margin{static_cast<int>(24 * candidate.module),
                static_cast<int>(8 * candidate.module) + 2};
    // Ink beside a code can make its candidate too low, and all of its bars must be seen.
    for (; !is_late(); margin.y *= 4) {
      const Transform to_fine = draw(box, candidate.sideways, margin, {zoom, 1});
      std::vector<DrawnCode> codes = linear_codes(margin.y, box.height(), candidate.module, zoom);
      if (codes.empty() && box.width() > 60 * candidate.module &&
          box.height() > 12 * candidate.module) {
        findings_.unread.push_back(candidate.box);
      }
      if (std::ranges::none_of(codes, [&](const DrawnCode& code) { return reaches_edge(code); })) {
        for (DrawnCode& code : codes) {
          add(std::move(code), candidate, to_fine);
        }
        return;
      }
    }
  }

 private:
  struct Pair {
    int x;
    int y;
  };

  static int zoom_for(const Candidate& candidate) {
    constexpr double most_pixels = 8e6;
    const double room = std::sqrt(most_pixels / candidate.box.width() / candidate.box.height());
    return std::clamp(
        static_cast<int>(std::min(std::ceil(pixels_in_module / candidate.module), room)), 1, 6);
  }

  /// Whether a code that was found takes most of the box.
  [[nodiscard]] bool is_known(const DotRect& box) const {
    return std::ranges::any_of(findings_.codes, [&](const DrawnCode& code) {
      const DotRect common = to_dot_rect(code.to_page()(code.area)).within(box);
      return !common.empty() && 2 * common.width() * common.height() > box.width() * box.height();
    });
  }

  /// In the fine picture, among the rows from `top` on.
  std::vector<DrawnCode> linear_codes(int top, int height, double module, int zoom) {
    std::vector<DrawnCode> codes;
    GreyImage row(fine_.width(), 1);
    for (const int quarter : {2, 1, 3}) {
      const int y = top + height * quarter / 4;
      if (!codes.empty() || std::ranges::equal(fine_.row(y), row.row(0))) {
        continue;
      }
      std::ranges::copy(fine_.row(y), row.row(0).begin());
      std::vector<Reading> readings = scanner_.read(row, Search::Linear);
      if (readings.empty()) {
        readings = scanner_.read(with_only(row, longest_group(row, module * zoom)), Search::Linear);
      }
      for (const Reading& reading : readings) {
        codes.push_back(measure_linear_code(fine_, reading, y, zoom));
      }
    }
    return codes;
  }

  [[nodiscard]] bool reaches_edge(const DrawnCode& code) const {
    PageRect bars = code.area;
    for (const Tail& tail : code.tails) {
      bars = bars.joined(tail.area);
    }
    return bars.top < 1 || bars.bottom > fine_.height() - 1;
  }

  std::vector<Reading> read_matrix(const DotRect& box, const Candidate& candidate) {
    const Search quickest = candidate.stacked ? Search::Stacked : Search::LoneMatrix;
    std::vector<Reading> readings = scanner_.read(with_only(fine_, box), quickest);
    for (const Search search : {Search::Matrix, Search::Stacked}) {
      if (readings.empty() && !candidate.may_be_letters &&
          (!candidate.stacked || search == quickest)) {
        readings = scanner_.read(fine_, search);
      }
    }
    // Blur can hide a code's finder pattern from zxing-cpp.
    if (const auto sharp =
            readings.empty() ? sharpened_code(fine_, box, candidate.stacked) : std::nullopt) {
      readings = scanner_.read(*sharp, quickest);
      for (Reading& reading : readings) {
        reading.area = box;
      }
    }
    return readings;
  }

  bool is_late() {
    findings_.complete = findings_.complete && std::clock() < deadline_;
    return !findings_.complete;
  }

  /// Returns the map from the code's frame to the fine picture.
  Transform draw(const DotRect& box, bool sideways, Pair margin, Pair zoom) {
    const DotRect area = box.grown(margin.x, margin.y);
    const Transform to_fine =
        Transform::move(-area.left, -area.top).then(Transform::scale(zoom.x, zoom.y));
    fine_.clear(area.width() * zoom.x, area.height() * zoom.y);
    paint_(Transform::clockwise(sideways ? 3 : 0).then(to_fine), fine_);
    stretch_contrast(fine_, to_dot_rect(to_fine(to_page_rect(box))));
    return to_fine;
  }

  void add(DrawnCode code, const Candidate& candidate, const Transform& to_fine) {
    code.sideways = candidate.sideways;
    code.transform(Transform::move(-to_fine.e, -to_fine.f)
                       .then(Transform::scale(1 / to_fine.a, 1 / to_fine.d)));
    const PageRect area = code.to_page()(code.area);
    const PageRect near = code.to_page()(code.area.grown(0, 8 * code.module));
    for (DrawnCode& known : findings_.codes) {
      const PageRect known_area = known.to_page()(known.area);
      if (known_area.overlaps(area.grown(-1, -1))) {
        return;
      }
      if (code.symbology().is_linear() && known.reading.says_the_same(code.reading) &&
          known.sideways == code.sideways && known_area.overlaps(near)) {
        known.area = known.area.joined(code.area);  // Two halves, with something drawn between.
        known.obstacle = obstacles::other_ink;
        return;
      }
    }
    findings_.codes.push_back(std::move(code));
  }

  const Painter& paint_;
  Scanner& scanner_;
  std::clock_t deadline_;
  Findings& findings_;
  GreyImage fine_;
};

}  // namespace

Findings find_codes(const Bitmap& coarse, const Painter& paint, Scanner& scanner,
                    std::clock_t deadline) {
  Findings findings;
  Finder finder(paint, scanner, deadline, findings);
  const std::vector<PixelRun> runs = runs_of(coarse);
  findings.ink = components_of(runs);
  for (const Candidate& candidate : matrix_candidates(coarse, findings.ink)) {
    finder.try_matrix(candidate);
  }
  for (const Candidate& candidate : linear_candidates(coarse, runs)) {
    finder.try_linear(candidate);
  }
  const Bitmap transposed = coarse.transposed();
  for (const Candidate& candidate : linear_candidates(transposed, runs_of(transposed))) {
    const DotRect& box = candidate.box;
    finder.try_linear({{box.top, box.left, box.bottom, box.right}, true, candidate.module});
  }
  std::ranges::sort(findings.codes, {}, [](const DrawnCode& code) {
    const DotRect area = to_dot_rect(code.to_page()(code.area));
    return std::pair(area.top, area.left);
  });
  return findings;
}

}  // namespace qrlabel
