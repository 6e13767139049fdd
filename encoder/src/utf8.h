#pragma once

#include <bit>
#include <cstdint>
#include <optional>
#include <string>
#include <string_view>

namespace qrlabel::qr {

constexpr std::uint8_t utf8_size(char32_t c) {
  return c < 0x80 ? 1 : c < 0x800 ? 2 : c < 0x10000 ? 3 : 4;
}

/// Nothing if the bytes are not well-formed UTF-8. Opening iconv would cost more than a symbol.
inline std::optional<std::u32string> decode_utf8(std::string_view bytes) {
  std::u32string text;
  for (std::size_t at = 0; at < bytes.size();) {
    const auto lead = static_cast<unsigned char>(bytes[at++]);
    const int ones = std::countl_one(lead);
    char32_t c = lead & (0x7FU >> ones);
    for (int trail = 1; trail < ones; ++trail, ++at) {
      if (at == bytes.size() || (bytes[at] & 0xC0) != 0x80) {
        return std::nullopt;
      }
      c = c << 6U | (static_cast<unsigned char>(bytes[at]) & 0x3FU);
    }
    const bool shortest_form = ones == 0 || (ones > 1 && ones == utf8_size(c));
    if (!shortest_form || c > 0x10FFFF || (c >= 0xD800 && c <= 0xDFFF)) {
      return std::nullopt;
    }
    text.push_back(c);
  }
  return text;
}

}  // namespace qrlabel::qr
