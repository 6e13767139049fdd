#include "support/simulation.h"

#include <algorithm>
#include <cmath>
#include <numbers>
#include <numeric>

#include "support/scanners.h"

namespace qrlabel::test {
namespace {

constexpr double pixels_per_mm = 10;
constexpr double dots_per_pixel = 203 / millimetres_per_inch / pixels_per_mm;

using Plane = std::vector<std::vector<double>>;

/// Blurs along the rows, and returns the result transposed.
Plane blurred_across(const Plane& plane, double sigma) {
  const auto reach = static_cast<std::size_t>(std::ceil(3 * sigma));
  std::vector<double> kernel;
  for (std::size_t i = 0; i <= 2 * reach; ++i) {
    kernel.push_back(
        std::exp(-std::pow((static_cast<double>(i) - static_cast<double>(reach)) / sigma, 2) / 2));
  }
  const double sum = std::accumulate(kernel.begin(), kernel.end(), 0.0);
  Plane result(plane.size(), std::vector<double>(plane.size()));
  for (std::size_t y = 0; y < plane.size(); ++y) {
    for (std::size_t x = reach; x + reach < plane.size(); ++x) {
      result[x][y] =
          std::inner_product(kernel.begin(), kernel.end(), &plane[y][x - reach], 0.0) / sum;
    }
  }
  return result;
}

}  // namespace

GreyImage photograph(const Bitmap& label, const Conditions& conditions, Random& random) {
  const DotRect ink = inked_area(label);
  const int dead = random.between(ink.left, ink.right - 1);
  const double angle = random.between(-80, 80) * std::numbers::pi / 1800;
  const int side = static_cast<int>(1.2 * ink.width() / dots_per_pixel + 7 * pixels_per_mm);
  const Transform to_dots =
      Transform::move(-side / 2.0, -side / 2.0)
          .then({std::cos(angle), std::sin(angle), -std::sin(angle), std::cos(angle), 0, 0})
          .then(Transform::scale(dots_per_pixel, dots_per_pixel))
          .then(Transform::move((ink.left + ink.right) / 2.0, (ink.top + ink.bottom) / 2.0));
  const auto is_burnt = [&](Point p) {
    const double g = conditions.growth;
    return std::ranges::any_of(std::array<Point, 4>{{{-g, -g}, {g, -g}, {-g, g}, {g, g}}},
                               [&](Point step) {
                                 const auto x = static_cast<int>(std::floor(p.x + step.x));
                                 const auto y = static_cast<int>(std::floor(p.y + step.y));
                                 return ink.contains({x, y, x + 1, y + 1}) && label.black(x, y) &&
                                        !(conditions.dead_element && x == dead);
                               });
  };
  Plane plane(static_cast<std::size_t>(side), std::vector<double>(static_cast<std::size_t>(side)));
  for (std::size_t y = 0; y < plane.size(); ++y) {
    for (std::size_t x = 0; x < plane.size(); ++x) {
      for (const Point within :
           {Point{0.125, 0.375}, {0.375, 0.875}, {0.625, 0.125}, {0.875, 0.625}}) {
        plane[y][x] +=
            is_burnt(to_dots(Point{static_cast<double>(x), static_cast<double>(y)} + within)) ? 0.25
                                                                                              : 0;
      }
    }
  }
  const double sigma = conditions.blur * pixels_per_mm;
  plane = blurred_across(blurred_across(plane, sigma), sigma);
  GreyImage image(side, side);
  for (std::size_t y = 0; y < plane.size(); ++y) {
    for (std::size_t x = 0; x < plane.size(); ++x) {
      // Three even throws from -1 to 1 are nearly normal, with a sigma of 1.
      const double noise =
          (random.between(-100, 100) + random.between(-100, 100) + random.between(-100, 100)) /
          100.0;
      image.row(static_cast<int>(y))[x] = static_cast<std::uint8_t>(
          std::clamp(215 - 170 * plane[y][x] + conditions.noise * noise, 0.0, 255.0));
    }
  }
  return image;
}

}  // namespace qrlabel::test
