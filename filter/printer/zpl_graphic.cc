#include "printer/zpl_graphic.h"

#include <fmt/core.h>

#include <algorithm>
#include <boost/algorithm/hex.hpp>
#include <boost/crc.hpp>

#include "common/base64.h"

namespace qrlabel {
namespace {

constexpr int deflate_level = 6;  // Level 9 saves 2 % more, in three times the time.

/// The letters g to z count twenties, and G to Y ones.
void append_run(char digit, std::size_t count, std::string& text) {
  const bool repeated = count > 1;
  while (count >= 20) {
    const std::size_t twenties = std::min<std::size_t>(count / 20, 20);
    text += static_cast<char>('f' + twenties);
    count -= 20 * twenties;
  }
  if (repeated && count > 0) {
    text += static_cast<char>('F' + count);
  }
  text += digit;
}

/// A comma fills the row with white. Its opposite, '!', is read in two ways and never sent.
void append_row(std::span<const std::uint8_t> row, std::string& text) {
  const auto end =
      std::find_if(row.rbegin(), row.rend(), [](auto byte) { return byte != 0; }).base();
  std::string digits;
  boost::algorithm::hex(row.begin(), end, std::back_inserter(digits));
  for (std::size_t at = 0; at < digits.size();) {
    const std::size_t next = std::min(digits.find_first_not_of(digits[at], at), digits.size());
    append_run(digits[at], next - at, text);
    at = next;
  }
  text += end == row.end() ? "" : ",";
}

}  // namespace

std::string zpl_run_length(std::span<const std::uint8_t> bytes, std::size_t row_bytes) {
  std::string text;
  for (std::size_t at = 0; at < bytes.size(); at += row_bytes) {
    const auto row = bytes.subspan(at, row_bytes);
    if (at > 0 && std::ranges::equal(row, bytes.subspan(at - row_bytes, row_bytes))) {
      text += ':';
    } else {
      append_row(row, text);
    }
  }
  return text;
}

ZplZ64::ZplZ64() : compressor_(libdeflate_alloc_compressor(deflate_level)) {
  if (!compressor_) {
    throw std::bad_alloc();
  }
}

const std::string& ZplZ64::encode(std::span<const std::uint8_t> bytes) {
  constexpr std::size_t most_recent = 32;
  const auto known = std::ranges::find_if(recent_, [&](const Field& field) {
    return std::equal(bytes.begin(), bytes.end(), field.bytes.begin(), field.bytes.end());
  });
  if (known != recent_.end()) {
    recent_.splice(recent_.begin(), recent_, known);
  } else {
    recent_.push_front({{bytes.begin(), bytes.end()}, compress(bytes)});
    recent_.resize(std::min(recent_.size(), most_recent));
  }
  return recent_.front().text;
}

std::string ZplZ64::compress(std::span<const std::uint8_t> bytes) {
  std::string packed(libdeflate_zlib_compress_bound(compressor_.get(), bytes.size()), '\0');
  packed.resize(libdeflate_zlib_compress(compressor_.get(), bytes.data(), bytes.size(),
                                         packed.data(), packed.size()));
  const std::string text = to_base64(packed);
  boost::crc_xmodem_t crc;
  crc.process_bytes(text.data(), text.size());
  return fmt::format(":Z64:{}:{:04X}", text, crc.checksum());
}

}  // namespace qrlabel
