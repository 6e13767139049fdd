// Edges on a grid are in step with a wave of its pitch, so the grid is a peak of their Fourier
// transform. That holds too where a picture's pixels have moved each edge a little.
#include "scanning/grid.h"

#include <algorithm>
#include <array>
#include <cmath>
#include <complex>
#include <numbers>

namespace qrlabel {
namespace {

constexpr double turn = 2 * std::numbers::pi;

/// Edges of one kind at nearly one place, which is given as a share of the code's length.
struct Edges {
  double place = 0;
  double count = 0;
};

/// Those that begin bars, and those that end them. Gain moves the two kinds apart.
using EdgesByKind = std::array<std::vector<Edges>, 2>;

struct Wave {
  double periods = 0;  ///< In the code's length.
  std::array<std::complex<double>, 2> sums = {};

  [[nodiscard]] double strength() const {
    return std::sqrt(std::norm(sums[0])) + std::sqrt(std::norm(sums[1]));
  }
};

EdgesByKind gather(const std::vector<std::vector<double>>& lines, double start, double length) {
  EdgesByKind kinds;
  kinds.fill(std::vector<Edges>(static_cast<std::size_t>(length) + 1));
  for (const std::vector<double>& line : lines) {
    for (std::size_t i = 0; i < line.size(); ++i) {
      Edges& pixel = kinds[i % 2][static_cast<std::size_t>(line[i] - start)];
      pixel.place += (line[i] - start) / length;
      ++pixel.count;
    }
  }
  for (std::vector<Edges>& kind : kinds) {
    std::erase_if(kind, [](const Edges& edges) { return edges.count == 0; });
    for (Edges& edges : kind) {
      edges.place /= edges.count;
    }
  }
  return kinds;
}

std::vector<Wave> transform(const EdgesByKind& kinds, double first, double step, int count) {
  std::vector<Wave> waves;
  waves.reserve(static_cast<std::size_t>(count));
  for (int i = 0; i < count; ++i) {
    waves.push_back({first + i * step});
  }
  for (std::size_t kind = 0; kind < kinds.size(); ++kind) {
    for (const Edges& edges : kinds[kind]) {
      std::complex<double> term = std::polar(edges.count, turn * first * edges.place);
      const std::complex<double> factor = std::polar(1.0, turn * step * edges.place);
      for (Wave& wave : waves) {
        wave.sums[kind] += term;
        term *= factor;
      }
    }
  }
  return waves;
}

}  // namespace

std::vector<double> edges_along(const GreyImage& image, const DotRect& box, int line, bool down) {
  const int first = down ? box.top : box.left;
  const int end = down ? box.bottom : box.right;
  std::vector<double> edges;
  int before = GreyImage::white;
  for (int at = first; at <= end; ++at) {
    const int grey = at == end ? GreyImage::white : down ? image.at(line, at) : image.at(at, line);
    if ((grey < 128) != (before < 128)) {
      edges.push_back(at - 0.5 + (127.5 - before) / (grey - before));
    }
    before = grey;
  }
  return edges;
}

std::optional<Grid> fit_grid(const std::vector<std::vector<double>>& lines, GridLimits limits) {
  double start = HUGE_VAL;
  double end = -HUGE_VAL;
  double spanned = 0;
  double runs = 0;
  double count = 0;
  for (const std::vector<double>& line : lines) {
    if (line.size() > 2) {
      spanned += line.back() - line.front();
      runs += static_cast<double>(line.size() - 1);
    }
    if (!line.empty()) {
      start = std::min(start, line.front());
      end = std::max(end, line.back());
      count += static_cast<double>(line.size());
    }
  }
  if (runs == 0) {
    return std::nullopt;
  }
  const double length = end - start;
  const double runs_in_length = length * runs / spanned;
  const auto steps_to = [&](double run) {
    return static_cast<int>(std::ceil((run * runs_in_length - limits.rest) / limits.step));
  };
  const int first = std::max(steps_to(limits.least_run), 1);
  const EdgesByKind kinds = gather(lines, start, length);
  const std::vector<Wave> waves = transform(kinds, first * limits.step + limits.rest, limits.step,
                                            std::max(steps_to(limits.most_run) - first, 1));
  // A grid of half the pitch fits as well as the true one, so the coarsest good one is taken.
  const double strongest = std::ranges::max(waves, {}, &Wave::strength).strength();
  const double modules = std::ranges::find_if(waves, [&](const Wave& wave) {
                           return wave.strength() >= 0.85 * strongest;
                         })->periods;
  // Gain and rounding move the two ends as well, so the length need not be whole modules.
  const Wave best =
      std::ranges::max(transform(kinds, modules - 0.6, 0.05, 25), {}, &Wave::strength);
  const double pitch = length / best.periods;
  const double gain = std::arg(best.sums[1] / best.sums[0]) / turn * pitch;
  const double phase = std::arg(best.sums[0]) / turn * pitch;
  const double fit = best.strength() / count;
  if (!(fit > 0.4)) {
    return std::nullopt;
  }
  return Grid{static_cast<int>(modules), start + phase + gain / 2, pitch, gain, fit};
}

}  // namespace qrlabel
