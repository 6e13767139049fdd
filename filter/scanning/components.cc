#include "scanning/components.h"

#include <algorithm>
#include <array>
#include <bit>
#include <boost/endian/conversion.hpp>
#include <numeric>

namespace qrlabel {
namespace {

/// 64 pixels from this byte on, the leftmost highest. Those past the row's end are white.
std::uint64_t word_at(std::span<const std::uint8_t> row, std::size_t first) {
  if (first + 8 <= row.size()) {
    return boost::endian::load_big_u64(&row[first]);
  }
  std::array<std::uint8_t, 8> last{};
  std::ranges::copy(row.subspan(first), last.begin());
  return boost::endian::load_big_u64(last.data());
}

/// One pass from the top down.
std::vector<DotRect> merged_once(std::vector<DotRect> boxes, int gap_x, int gap_y) {
  std::ranges::sort(boxes, {}, &DotRect::top);
  std::vector<DotRect> done;
  std::vector<DotRect> open;
  for (DotRect box : boxes) {
    const int top = box.top;
    for (std::size_t i = 0; i < open.size();) {
      if (open[i].bottom + gap_y < top) {
        done.push_back(open[i]);
      } else if (box.grown(gap_x + 1, gap_y + 1).overlaps(open[i])) {
        box = box.joined(open[i]);
      } else {
        ++i;
        continue;
      }
      open[i] = open.back();
      open.pop_back();
    }
    open.push_back(box);
  }
  done.insert(done.end(), open.begin(), open.end());
  return done;
}

}  // namespace

std::vector<PixelRun> runs_of(const Bitmap& bitmap) {
  std::vector<PixelRun> runs;
  for (int y = 0; y < bitmap.height(); ++y) {
    const std::span<const std::uint8_t> row = bitmap.row(y);
    std::uint64_t pixel_before = 0;
    int start = -1;
    for (std::size_t first = 0; first <= row.size(); first += 8) {
      const std::uint64_t word = word_at(row, first);
      for (std::uint64_t edges = word ^ (word >> 1U | pixel_before << 63U); edges != 0;) {
        const int offset = std::countl_zero(edges);
        edges ^= std::uint64_t{1} << (63 - offset);
        const int x = 8 * static_cast<int>(first) + offset;
        if (start >= 0) {
          runs.push_back({y, start, x});
        }
        start = start >= 0 ? -1 : x;
      }
      pixel_before = word & 1U;
    }
  }
  return runs;
}

std::vector<std::size_t> connect(std::span<const PixelRun> runs, int tolerance) {
  // A disjoint-set forest, in which a run's parent always comes before it.
  std::vector<std::size_t> parents(runs.size());
  std::iota(parents.begin(), parents.end(), 0);
  const auto root = [&](std::size_t i) {
    while (parents[i] != i) {
      i = parents[i] = parents[parents[i]];
    }
    return i;
  };
  std::size_t above = 0;
  for (std::size_t i = 0; i < runs.size(); ++i) {
    const PixelRun& run = runs[i];
    while (runs[above].y < run.y - 1 || (runs[above].y < run.y && runs[above].right < run.left)) {
      ++above;
    }
    for (std::size_t j = above; runs[j].y < run.y && runs[j].left <= run.right; ++j) {
      if (std::abs(runs[j].tone - run.tone) <= tolerance) {
        const std::size_t own = root(i);
        const std::size_t other = root(j);
        parents[std::max(own, other)] = std::min(own, other);
      }
    }
  }
  std::size_t count = 0;
  for (std::size_t i = 0; i < parents.size(); ++i) {
    parents[i] = parents[i] == i ? count++ : parents[parents[i]];
  }
  return parents;
}

std::vector<Component> components_of(std::span<const PixelRun> runs,
                                     std::span<const std::size_t> numbers) {
  std::vector<Component> components;
  for (std::size_t i = 0; i < runs.size(); ++i) {
    const DotRect box{runs[i].left, runs[i].y, runs[i].right, runs[i].y + 1};
    if (numbers[i] == components.size()) {
      components.push_back({box});
    }
    Component& component = components[numbers[i]];
    component.box = component.box.joined(box);
    component.pixels += box.width();
  }
  return components;
}

std::vector<DotRect> merged(std::vector<DotRect> boxes, int gap_x, int gap_y) {
  for (std::size_t before = 0; before != boxes.size();) {
    before = boxes.size();
    boxes = merged_once(std::move(boxes), gap_x, gap_y);
  }
  return boxes;
}

}  // namespace qrlabel
