// Eight bytes that are each 0 or 1 become eight bits with one multiplication.
#pragma once

#include <boost/endian/conversion.hpp>
#include <cstdint>

namespace qrlabel {

inline std::uint64_t eight_bytes(const std::uint8_t* bytes) {
  return boost::endian::load_little_u64(bytes);
}

/// Whether each of eight greys is 0 or 255.
constexpr bool is_black_or_white(std::uint64_t greys) {
  return (greys & 0x0101010101010101U) * 0xFFU == greys;
}

constexpr std::uint8_t pack_lowest_first(std::uint64_t flags) {
  return static_cast<std::uint8_t>(flags * 0x0102040810204080U >> 56U);
}

constexpr std::uint8_t pack_highest_first(std::uint64_t flags) {
  return static_cast<std::uint8_t>(flags * 0x8040201008040201U >> 56U);
}

}  // namespace qrlabel
