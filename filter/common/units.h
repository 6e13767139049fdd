// Lengths. Each unit is its own type, so that one is never taken for another.
#pragma once

#include <cmath>
#include <compare>
#include <optional>
#include <string_view>

namespace qrlabel {

struct Millimetres {
  double value = 0;
  auto operator<=>(const Millimetres&) const = default;
};

struct Points {
  double value = 0;
  auto operator<=>(const Points&) const = default;
};

struct Dots {
  int value = 0;
  auto operator<=>(const Dots&) const = default;
};

constexpr double points_per_inch = 72;
constexpr double millimetres_per_inch = 25.4;

constexpr Points to_points(Millimetres length) {
  return {length.value * points_per_inch / millimetres_per_inch};
}
constexpr Points to_points(Dots length, int dpi) { return {length.value * points_per_inch / dpi}; }
constexpr Millimetres to_millimetres(Points length) {
  return {length.value * millimetres_per_inch / points_per_inch};
}
constexpr Millimetres to_millimetres(Dots length, int dpi) {
  return to_millimetres(to_points(length, dpi));
}

inline Dots nearest_dots(Points length, int dpi) {
  return {static_cast<int>(std::lround(length.value * dpi / points_per_inch))};
}

/// Rounds down, but forgives the error of floating point.
inline Dots dots_within(Points length, int dpi) {
  return {static_cast<int>(length.value * dpi / points_per_inch + 1e-6)};
}

inline Dots dots_covering(Points length, int dpi) {
  return {static_cast<int>(std::ceil(length.value * dpi / points_per_inch - 1e-6))};
}

/// Dots per inch across the head and along the feed. The latter is a multiple of the former.
struct Resolution {
  int x = 203;
  int y = 203;

  [[nodiscard]] int rows_per_square() const { return y / x; }
};

/// A finite number such as "50.8", and nothing else.
std::optional<double> parse_decimal(std::string_view text);

/// A length above zero and up to a metre, such as "20mm", "2,5cm", "1in" or "36pt".
std::optional<Millimetres> parse_length(std::string_view text);

/// A whole number from `min` to `max`, and nothing else.
std::optional<int> parse_integer(std::string_view text, int min, int max);

}  // namespace qrlabel
