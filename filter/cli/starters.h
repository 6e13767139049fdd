// The templates that the commands find by name. The build takes them from the folder starters.
#pragma once

#include <optional>
#include <string_view>

namespace qrlabel::cli {

/// Its Markdown.
std::optional<std::string_view> find_starter(std::string_view name);

}  // namespace qrlabel::cli
