#pragma once

#include <iconv.h>

#include <cstdint>
#include <optional>

namespace qrlabel::qr {

/// Converts the characters on which every variant of Shift JIS agrees.
class ShiftJis {
 public:
  ShiftJis();
  ~ShiftJis();
  ShiftJis(const ShiftJis&) = delete;
  ShiftJis& operator=(const ShiftJis&) = delete;

  std::optional<std::uint16_t> code_of(char32_t c);

 private:
  [[nodiscard]] bool is_open() const;

  iconv_t converter_;
};

}  // namespace qrlabel::qr
