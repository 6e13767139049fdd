// Finds where markup starts and ends.
#pragma once

#include <string_view>
#include <vector>

#include "symbols/symbol_type.h"

namespace qrlabel {

// Text read from a page holds these two marks, which lie outside Unicode.
constexpr char32_t line_break = 0x110000;  ///< Nothing, a space or a typed line break.
constexpr char32_t flow_end = 0x110001;    ///< What follows is other text; no markup crosses it.

struct MarkupSpan {
  enum class Fault { None, NoColon, Unclosed, TooLong };

  std::size_t begin = 0;
  std::size_t end = 0;  ///< If the markup never closes, the end of its first line.
  std::u32string_view options;
  std::u32string_view payload;
  Fault fault = Fault::None;
  bool full_width = false;  ///< Some of what comes before the payload is, as in "［［ｑｒ：".
  SymbolType type = SymbolType::Qr;
};

void require_symbols_within_limit(std::size_t count);

/// In time proportional to the text. Throws JobError past the limit of symbols on a label.
std::vector<MarkupSpan> find_markup(std::u32string_view text);

}  // namespace qrlabel
