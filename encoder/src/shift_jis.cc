#include "shift_jis.h"

#include <algorithm>
#include <array>

namespace qrlabel::qr {
namespace {

// JIS and Microsoft read these codes as different characters: backslash or yen sign, tilde or
// overline, then the dash, backslash, wave dash, double bar, minus, cent, pound and not signs.
constexpr std::array<std::uint16_t, 10> disputed_codes{0x5C,   0x7E,   0x815C, 0x815F, 0x8160,
                                                       0x8161, 0x817C, 0x8191, 0x8192, 0x81CA};

}  // namespace

ShiftJis::ShiftJis() : converter_(iconv_open("SHIFT_JIS", "UTF-32LE")) {}

ShiftJis::~ShiftJis() {
  if (is_open()) {
    iconv_close(converter_);
  }
}

// Small C libraries may lack the conversion; Japanese is then stored as UTF-8.
bool ShiftJis::is_open() const { return reinterpret_cast<std::intptr_t>(converter_) != -1; }

std::optional<std::uint16_t> ShiftJis::code_of(char32_t c) {
  std::array<char, 4> input{static_cast<char>(c), static_cast<char>(c >> 8U),
                            static_cast<char>(c >> 16U), 0};
  std::array<unsigned char, 2> output{};
  char* in = input.data();
  char* out = reinterpret_cast<char*>(output.data());
  std::size_t in_left = input.size();
  std::size_t out_left = output.size();
  if (!is_open() || iconv(converter_, &in, &in_left, &out, &out_left) != 0 ||
      out_left == output.size()) {
    return std::nullopt;
  }
  const auto code =
      static_cast<std::uint16_t>(out_left == 0 ? output[0] << 8U | output[1] : output[0]);
  if (std::ranges::find(disputed_codes, code) != disputed_codes.end()) {
    return std::nullopt;
  }
  return code;
}

}  // namespace qrlabel::qr
