// "{{name}}" in a template, and the values that take its place.
#pragma once

#include <cstdint>
#include <ctime>
#include <map>
#include <optional>
#include <string>
#include <string_view>
#include <vector>

namespace qrlabel {

/// {{NAME}}, {{NAME?FALLBACK}}, and either with :FORMAT at its end.
struct Placeholder {
  std::size_t begin = 0;
  std::size_t end = 0;
  std::string name;  ///< As it was typed.
  std::string key;   ///< As names are compared.
  std::string format;
  std::optional<std::u32string> fallback;  ///< For a column that is missing or empty.

  /// {{n}} and {{today}} need no column.
  [[nodiscard]] bool is_built_in() const;
};

/// Throws JobError for one that never closes, or that has an unknown format.
std::vector<Placeholder> find_placeholders(std::u32string_view text);

/// The values for one label.
struct Row {
  std::map<std::string, std::u32string> values;  ///< By key.
  std::int64_t count = 1;                        ///< {{n}}.
  std::tm today{};
  bool guessed_encoding = false;

  /// Throws JobError if the value does not suit the format.
  [[nodiscard]] std::u32string value_of(const Placeholder& placeholder) const;
};

}  // namespace qrlabel
