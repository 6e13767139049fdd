// A payload once its character set is settled: what segmentation and the bit stream work on.
#pragma once

#include <cstdint>
#include <optional>
#include <string_view>
#include <vector>

#include "mode.h"

namespace qrlabel::qr {

struct Character {
  std::uint16_t code;          ///< One byte, or the two of a Shift JIS pair.
  ModeSet modes;               ///< The modes that may hold it.
  std::uint8_t payload_bytes;  ///< What it took of the caller's payload.

  [[nodiscard]] constexpr bool is_pair() const { return code > 0xFF; }
};

/// The header that ties a symbol to the others of its message (clause 8).
struct StructuredAppend {
  unsigned position;  ///< From 0.
  unsigned total;
  unsigned parity;
};

struct Message {
  std::vector<Character> characters;
  std::optional<unsigned> eci = std::nullopt;
  bool fnc1 = false;
  std::optional<StructuredAppend> append = std::nullopt;

  [[nodiscard]] int header_bits() const {
    return (append ? mode_indicator_bits + 16 : 0) + (eci ? mode_indicator_bits + 8 : 0) +
           (fnc1 ? mode_indicator_bits : 0);
  }
};

inline Message message_of_bytes(std::string_view bytes) {
  Message message{std::vector<Character>(bytes.size())};
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    const auto byte = static_cast<unsigned char>(bytes[i]);
    message.characters[i] = {byte, modes_of_byte[byte], 1};
  }
  return message;
}

/// A segment: the next `length` characters of a message, in one mode.
struct Run {
  Mode mode;
  std::size_t length;
};

}  // namespace qrlabel::qr
