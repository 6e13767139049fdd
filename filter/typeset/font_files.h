// Where fonts are on this system, as fontconfig knows.
#pragma once

#include <optional>
#include <string>

namespace qrlabel {

struct FontFile {
  std::string path;
  int index = 0;  ///< In a collection.
  bool bold = false;
  bool italic = false;

  bool operator==(const FontFile&) const = default;
};

/// The nearest face of exactly this family, whatever the spaces in its name, or of the best for
/// "serif", "sans-serif" or "monospace".
std::optional<FontFile> font_of_family(const std::string& family, bool bold = false,
                                       bool italic = false);

/// The best font for a generic name, such as "sans-serif", of those that have the character.
std::optional<FontFile> font_with_character(const std::string& generic_family, char32_t c);

/// The installed family that is nearest to a font of a PDF, such as "ABCDEF+Arial-BoldMT".
std::string family_like(std::string postscript_name, const std::string& generic_family);

}  // namespace qrlabel
