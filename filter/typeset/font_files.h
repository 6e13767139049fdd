// Where fonts are on this system, as fontconfig knows.
#pragma once

#include <optional>
#include <string>

namespace qrlabel {

struct FontFile {
  std::string path;
  int index = 0;  ///< In a collection.

  bool operator==(const FontFile&) const = default;
};

/// The upright, regular face of exactly this family.
std::optional<FontFile> font_of_family(const std::string& family);

/// The best font for a generic name, such as "sans-serif", of those that have the character.
std::optional<FontFile> font_with_character(const std::string& generic_family, char32_t c);

}  // namespace qrlabel
