#include "layout/real_time_bytes.h"

#include <algorithm>

#include "common/error.h"

namespace qrlabel {
namespace {

[[noreturn]] void reject_symbol() {
  throw JobError(
      "this printer would take the dots of a symbol for a command; use modules of 2 dots or more");
}

void widen_dot(int x, int y, Label& label) {
  for (const int neighbour : {x + 1, x - 1}) {
    const DotRect dot{neighbour, y, neighbour + 1, y + 1};
    const auto holds = [&](const StampedSymbol& symbol) {
      return symbol.with_quiet_zone.contains(dot);
    };
    if (neighbour < label.dots.width() && std::ranges::none_of(label.symbols, holds)) {
      label.dots.fill(dot, true);
      return;
    }
  }
  reject_symbol();
}

}  // namespace

void remove_real_time_bytes(Label& label) {
  const std::span<const std::uint8_t> bytes = label.dots.rows(0, label.dots.height());
  for (std::size_t i = 0; i + 1 < bytes.size(); ++i) {
    if (bytes[i] == 0x10 &&
        (bytes[i + 1] == 0x04 || bytes[i + 1] == 0x05 || bytes[i + 1] == 0x14)) {
      widen_dot(static_cast<int>(i % label.dots.row_bytes()) * 8 + 3,
                static_cast<int>(i / label.dots.row_bytes()), label);
    }
  }
}

void remove_line_feed_bytes(Label& label) {
  const std::span<std::uint8_t> bytes = label.dots.bytes();
  for (std::size_t i = 0; i < bytes.size(); ++i) {
    if (bytes[i] != 0x0A) {
      continue;
    }
    const DotRect gap = DotRect{5, 0, 6, 1}.moved(static_cast<int>(i % label.dots.row_bytes()) * 8,
                                                  static_cast<int>(i / label.dots.row_bytes()));
    const auto is_module = [&](const auto& code) {
      return code.module == Dots{1} && code.area.contains(gap);
    };
    if (std::ranges::any_of(label.symbols, is_module) ||
        std::ranges::any_of(label.codes, is_module)) {
      reject_symbol();
    }
    label.dots.fill(gap, true);
  }
}

}  // namespace qrlabel
