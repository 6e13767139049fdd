// The levels of error correction, as the value of an option.
#pragma once

#include <fmt/ranges.h>
#include <qrlabel/encoder.h>

#include <optional>

#include "common/choice.h"

namespace qrlabel {

/// Throws a JobError that lists the levels, after `other_values`.
inline Level choose_level(std::string_view option, std::string_view value,
                          std::string_view other_values = "") {
  std::vector<char> names;
  for (const Level level : {Level::L, Level::M, Level::Q, Level::H}) {
    names.push_back(level_name(level));
    if (same_word(value, {&names.back(), 1})) {
      return level;
    }
  }
  reject_value(option, value, fmt::format("one of {}{}", other_values, fmt::join(names, ", ")));
}

/// Nothing for "Auto".
inline std::optional<Level> choose_level_or_auto(std::string_view option, std::string_view value) {
  return same_word(value, "Auto") ? std::nullopt
                                  : std::optional(choose_level(option, value, "Auto, "));
}

}  // namespace qrlabel
