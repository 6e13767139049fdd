// Pieces that printer commands are made of.
#pragma once

#include <fmt/core.h>

#include <algorithm>
#include <cstdint>
#include <initializer_list>
#include <optional>
#include <span>
#include <string>

namespace qrlabel {

constexpr int esc = 0x1B;
constexpr int gs = 0x1D;

/// The lowest byte of each number.
inline std::string bytes(std::initializer_list<int> values) {
  std::string result;
  for (const int value : values) {
    result.push_back(static_cast<char>(value));
  }
  return result;
}

inline std::string little_endian_16(int value) { return bytes({value, value >> 8}); }
inline std::string little_endian_32(int value) {
  return little_endian_16(value) + little_endian_16(value >> 16);
}

/// ESC J, as often as these units of feed need.
inline std::string feed_commands(int units) {
  std::string commands;
  for (; units > 0; units -= 255) {
    commands += bytes({esc, 'J', std::min(units, 255)});
  }
  return commands;
}

inline std::string_view as_text(std::span<const std::uint8_t> dots) {
  return {reinterpret_cast<const char*>(dots.data()), dots.size()};
}

/// For printers that burn on a 0 bit. The padding of each row turns white too.
inline std::string inverted(std::span<const std::uint8_t> dots) {
  std::string result(dots.size(), '\0');
  std::ranges::transform(dots, result.begin(),
                         [](std::uint8_t byte) { return static_cast<char>(~byte); });
  return result;
}

inline bool is_blank(std::span<const std::uint8_t> dots) {
  return std::ranges::all_of(dots, [](std::uint8_t byte) { return byte == 0; });
}

/// The command with the value in it, or nothing if the printer is to keep its own setting.
inline std::string if_set(std::optional<double> value, fmt::format_string<double&> command) {
  return value ? fmt::format(command, *value) : "";
}

/// The command that belongs to the choice, or nothing.
template <typename Choice>
std::string command_for(std::optional<Choice> choice,
                        std::initializer_list<std::pair<Choice, std::string_view>> commands) {
  const auto* found =
      std::ranges::find_if(commands, [&](auto pair) { return pair.first == choice; });
  return found == commands.end() ? "" : std::string(found->second);
}

inline bool has_bits(char byte, unsigned bits) {
  return (static_cast<unsigned char>(byte) & bits) != 0;
}

/// Takes a reply of fixed size from the front. Empty if it has not all arrived.
inline std::string_view take_reply(std::string_view& replies, std::size_t size) {
  const std::string_view reply = replies.substr(0, replies.size() < size ? 0 : size);
  replies.remove_prefix(reply.size());
  return reply;
}

/// Takes a reply up to and with its last byte. Empty if it has not all arrived.
inline std::string_view take_reply_until(std::string_view& replies, char last) {
  const std::size_t end = replies.find(last);
  return end == std::string_view::npos ? "" : take_reply(replies, end + 1);
}

}  // namespace qrlabel
