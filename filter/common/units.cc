#include "common/units.h"

#include <algorithm>
#include <array>
#include <charconv>
#include <string>
#include <utility>

#include "common/strings.h"

namespace qrlabel {

std::optional<double> parse_decimal(std::string_view text) {
  double value = 0;
  const char* end = text.data() + text.size();
  const auto [rest, error] = std::from_chars(text.data(), end, value, std::chars_format::fixed);
  if (error != std::errc{} || rest != end || !std::isfinite(value)) {
    return std::nullopt;
  }
  return value;
}

std::optional<Millimetres> parse_length(std::string_view text) {
  constexpr std::array<std::pair<std::string_view, double>, 4> units{
      {{"mm", 1},
       {"cm", 10},
       {"in", millimetres_per_inch},
       {"pt", millimetres_per_inch / points_per_inch}}};
  std::string number = lower_case(text);
  std::ranges::replace(number, ',', '.');
  for (const auto& [name, millimetres] : units) {
    if (number.ends_with(name)) {
      number.resize(number.size() - name.size());
      const double length = parse_decimal(number).value_or(0) * millimetres;
      return length > 0 && length <= 1000 ? std::optional(Millimetres{length}) : std::nullopt;
    }
  }
  return std::nullopt;
}

std::optional<int> parse_integer(std::string_view text, int min, int max) {
  int value = 0;
  const char* end = text.data() + text.size();
  const auto [rest, error] = std::from_chars(text.data(), end, value);
  if (error != std::errc{} || rest != end || value < min || value > max) {
    return std::nullopt;
  }
  return value;
}

}  // namespace qrlabel
