#include "cups/ppd_values.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>

#include "common/strings.h"

namespace qrlabel {
namespace {

constexpr int largest_number = 0xFFFF;  // Far from overflow, whatever a PPD holds.

bool is_among(std::string_view word, const Names& words) {
  return std::ranges::find(words, word) != words.end();
}

template <typename T>
bool assign(std::optional<T> parsed, T& value) {
  value = parsed.value_or(value);
  return parsed.has_value();
}

}  // namespace

Values whole_numbers(int min, int max) {
  return {fmt::format("{} to {}", min, max),
          [=](std::string_view text) { return parse_integer(text, min, max).has_value(); }};
}

Values lengths(Millimetres min, Millimetres max) {
  return {fmt::format("{}mm to {}mm", min.value, max.value), [=](std::string_view text) {
            Millimetres length;
            return parse_value(text, length) && length >= min && length <= max;
          }};
}

Values one_of(const Names& words) {
  return {fmt::format("{}", fmt::join(words, ", ")),
          [words](std::string_view text) { return is_among(text, words); }};
}

Values on_or_off() { return one_of({"On", "Off"}); }

bool Languages::include(std::string_view language) const {
  return names.empty() || is_among(language, names);
}

bool parse_value(std::string_view text, bool& value) {
  return assign(text == "On" || text == "Off" ? std::optional(text == "On") : std::nullopt, value);
}

bool parse_value(std::string_view text, int& value) {
  return assign(parse_integer(text, -largest_number, largest_number), value);
}

bool parse_value(std::string_view text, double& value) {
  const std::optional<double> number = parse_decimal(text);
  return number && std::abs(*number) <= largest_number && assign(number, value);
}

bool parse_value(std::string_view text, Dots& value) { return parse_value(text, value.value); }

bool parse_value(std::string_view text, Millimetres& value) {
  text.remove_suffix(text.ends_with("mm") ? 2 : 0);
  return parse_value(text, value.value);
}

bool parse_value(std::string_view text, std::vector<std::string>& value) {
  value = split(text, ",");
  return true;
}

bool parse_value(std::string_view text, CutterCommands& value) {
  if (text.find_first_not_of("MAK") != std::string_view::npos) {
    return false;
  }
  const auto has = [&](char letter) { return text.find(letter) != std::string_view::npos; };
  value = {.auto_cut = has('M'), .cut_every = has('A'), .cut_at_end = has('K')};
  return true;
}

}  // namespace qrlabel
