// Places on a page, in points, and on a label, in dots. In both, y runs down from the top left.
#pragma once

#include <algorithm>
#include <cmath>

#include "common/units.h"

namespace qrlabel {

struct Point {
  double x = 0;
  double y = 0;
};

constexpr Point operator+(Point a, Point b) { return {a.x + b.x, a.y + b.y}; }
constexpr Point operator-(Point a, Point b) { return {a.x - b.x, a.y - b.y}; }
constexpr Point operator*(Point a, double factor) { return {a.x * factor, a.y * factor}; }
constexpr double dot_product(Point a, Point b) { return a.x * b.x + a.y * b.y; }

/// The direction of the next line, for text that runs along `direction`.
constexpr Point downwards(Point direction) { return {-direction.y, direction.x}; }

struct Size {
  double width = 0;
  double height = 0;

  [[nodiscard]] constexpr Size turned(int quarter_turns) const {
    return quarter_turns % 2 == 0 ? *this : Size{height, width};
  }
};

template <typename Number>
struct Rectangle {
  Number left = 0;
  Number top = 0;
  Number right = 0;
  Number bottom = 0;

  [[nodiscard]] constexpr Number width() const { return right - left; }
  [[nodiscard]] constexpr Number height() const { return bottom - top; }
  [[nodiscard]] constexpr bool empty() const { return right <= left || bottom <= top; }

  [[nodiscard]] constexpr Rectangle grown(Number x, Number y) const {
    return {left - x, top - y, right + x, bottom + y};
  }
  [[nodiscard]] constexpr Rectangle moved(Number x, Number y) const {
    return {left + x, top + y, right + x, bottom + y};
  }
  [[nodiscard]] constexpr Rectangle within(const Rectangle& other) const {
    return {std::max(left, other.left), std::max(top, other.top), std::min(right, other.right),
            std::min(bottom, other.bottom)};
  }
  [[nodiscard]] constexpr Rectangle joined(const Rectangle& other) const {
    return {std::min(left, other.left), std::min(top, other.top), std::max(right, other.right),
            std::max(bottom, other.bottom)};
  }
  [[nodiscard]] constexpr bool overlaps(const Rectangle& other) const {
    return !within(other).empty();
  }
  [[nodiscard]] constexpr bool contains(const Rectangle& other) const {
    return left <= other.left && top <= other.top && right >= other.right && bottom >= other.bottom;
  }
  bool operator==(const Rectangle&) const = default;
};

using PageRect = Rectangle<double>;
using DotRect = Rectangle<int>;

constexpr PageRect rect_at(Point p) { return {p.x, p.y, p.x, p.y}; }
constexpr PageRect rect_of(Size size) { return {0, 0, size.width, size.height}; }
constexpr Size size_of(const PageRect& rect) { return {rect.width(), rect.height()}; }

/// An affine map, with the members that PDF gives it.
struct Transform {
  double a = 1;
  double b = 0;
  double c = 0;
  double d = 1;
  double e = 0;
  double f = 0;

  [[nodiscard]] constexpr Point vector(Point v) const {
    return {v.x * a + v.y * c, v.x * b + v.y * d};
  }
  constexpr Point operator()(Point p) const { return vector(p) + Point{e, f}; }
  constexpr PageRect operator()(const PageRect& r) const {
    return rect_at((*this)(Point{r.left, r.top}))
        .joined(rect_at((*this)(Point{r.right, r.top})))
        .joined(rect_at((*this)(Point{r.left, r.bottom})))
        .joined(rect_at((*this)(Point{r.right, r.bottom})));
  }

  [[nodiscard]] constexpr Transform then(const Transform& next) const {
    const Point x = next.vector({a, b});
    const Point y = next.vector({c, d});
    const Point origin = next(Point{e, f});
    return {x.x, x.y, y.x, y.y, origin.x, origin.y};
  }

  [[nodiscard]] constexpr Transform inverse() const {
    const double determinant = a * d - b * c;
    const Transform back{
        d / determinant, -b / determinant, -c / determinant, a / determinant, 0, 0};
    return move(-e, -f).then(back);
  }

  static constexpr Transform move(double x, double y) { return {1, 0, 0, 1, x, y}; }
  static constexpr Transform scale(double x, double y) { return {x, 0, 0, y, 0, 0}; }
  static constexpr Transform clockwise(int quarter_turns) {
    Transform turn;
    for (int i = 0; i < quarter_turns % 4; ++i) {
      turn = turn.then({0, 1, -1, 0, 0, 0});
    }
    return turn;
  }
};

constexpr PageRect to_page_rect(const DotRect& rect) {
  return {1.0 * rect.left, 1.0 * rect.top, 1.0 * rect.right, 1.0 * rect.bottom};
}

/// Rounds to the nearest dots. What lies absurdly far off the label is pulled in, to fit an int.
inline DotRect to_dot_rect(const PageRect& in_dots) {
  const auto round = [](double value) {
    return static_cast<int>(std::lround(std::fmin(std::fmax(value, -1e7), 1e7)));
  };
  return {round(in_dots.left), round(in_dots.top), round(in_dots.right), round(in_dots.bottom)};
}

}  // namespace qrlabel
