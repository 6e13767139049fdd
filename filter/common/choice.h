#pragma once

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <initializer_list>
#include <string_view>
#include <utility>
#include <vector>

#include "common/error.h"
#include "common/strings.h"

namespace qrlabel {

[[noreturn]] inline void reject_value(std::string_view option, std::string_view value,
                                      std::string_view valid) {
  throw JobError("the option {} cannot be {}; use {}", option, quote(value), valid);
}

/// What a value means, whatever its letter case. Throws a JobError that lists the valid ones.
template <typename T>
T choose(std::string_view option, std::string_view value,
         std::initializer_list<std::pair<std::string_view, T>> choices) {
  std::vector<std::string_view> names;
  for (const auto& [name, meaning] : choices) {
    if (same_word(name, value)) {
      return meaning;
    }
    names.push_back(name);
  }
  reject_value(option, value, fmt::format("one of {}", fmt::join(names, ", ")));
}

}  // namespace qrlabel
