// The templates that are found by name. The build takes them from the folder starters.
#pragma once

#include <optional>
#include <span>
#include <string_view>

namespace qrlabel {

struct Starter {
  std::string_view name;
  std::string_view text;  ///< Markdown.
};

std::span<const Starter> starters();

/// Its text.
std::optional<std::string_view> find_starter(std::string_view name);

}  // namespace qrlabel
