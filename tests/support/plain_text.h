// Judges messages without the product's own code for cleaning them.
#pragma once

#include <algorithm>
#include <array>
#include <string_view>

namespace qrlabel::test {

/// Whether UTF-8 text is free of all that could end a line or steer a terminal.
inline bool is_plain_line(std::string_view text) {
  const auto byte = [&](std::size_t at) { return static_cast<unsigned char>(text[at]); };
  for (std::size_t at = 0; at < text.size(); ++at) {
    const bool c0_control = byte(at) < 0x20 || byte(at) == 0x7F;
    const bool c1_control = at > 0 && byte(at - 1) == 0xC2 && byte(at) < 0xA0;
    // An 8-bit terminal takes such a byte for a C1 control.
    const bool stray_continuation = (byte(at) & 0xC0) == 0x80 && (at == 0 || byte(at - 1) < 0x80);
    if (c0_control || c1_control || stray_continuation) {
      return false;
    }
  }
  // The line and paragraph separators, and the right-to-left override.
  constexpr std::array last_bytes{'\xA8', '\xA9', '\xAE'};
  return std::ranges::none_of(last_bytes, [&](char last) {
    const std::array character{'\xE2', '\x80', last};
    return text.find(character.data(), 0, character.size()) != std::string_view::npos;
  });
}

}  // namespace qrlabel::test
