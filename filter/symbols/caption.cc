#include "symbols/caption.h"

#include <fmt/core.h>
#include <qrlabel/payload.h>

#include <algorithm>
#include <boost/algorithm/hex.hpp>
#include <cmath>

#include "common/strings.h"

namespace qrlabel {
namespace {

using Text = std::u32string_view;
using Pieces = std::vector<std::u32string>;

constexpr double smallest_size = 5;

/// Chinese, Japanese and Korean characters, and emoji.
bool is_wide(char32_t c) {
  return (c >= 0x1100 && c < 0x1200) || (c >= 0x2E80 && c < 0xFF61) || c > 0xFFFF;
}

std::size_t cells_of(Text text) {
  const Text shown = text.substr(0, text.find_last_not_of(U" \n") + 1);
  return shown.size() + static_cast<std::size_t>(std::ranges::count_if(shown, is_wide));
}

/// Words, with the space after each, or GS1 fields. With `marks`, also the steps of an address.
Pieces pieces_of(const Encoding& encoding, Text marks) {
  Pieces pieces;
  if (encoding.gs1) {
    for (const auto& [identifier, data] : gs1_fields(encoding.payload.bytes)) {
      pieces.push_back(from_utf8(fmt::format("({}){}", identifier, data)));
    }
    return pieces;
  }
  const Payload& payload = encoding.payload;
  std::u32string text =
      from_utf8(payload.is_text ? payload.bytes : boost::algorithm::hex(payload.bytes));
  std::erase(text, U'\r');
  pieces.emplace_back();
  for (std::size_t i = 0; i < text.size(); ++i) {
    const char32_t c = text[i] != '\n' && (text[i] < ' ' || text[i] == 0x7F) ? U' ' : text[i];
    pieces.back().push_back(c);
    const bool after_mark = marks.find(c) != Text::npos && marks.find(text[i + 1]) == Text::npos;
    if (c == ' ' || c == '\n' || after_mark || (!payload.is_text && i % 8 == 7)) {
      pieces.emplace_back();
    }
  }
  return pieces;
}

Pieces wrapped(const Pieces& pieces, std::size_t cells) {
  Pieces lines(1);
  for (const std::u32string& piece : pieces) {
    if (!piece.empty() && (lines.back().ends_with('\n') ||
                           (!lines.back().empty() && cells_of(lines.back() + piece) > cells))) {
      lines.emplace_back();
    }
    lines.back() += piece;
  }
  for (std::u32string& line : lines) {
    line.erase(line.find_last_not_of(U" \n") + 1);
  }
  return lines;
}

}  // namespace

Points Caption::width() const {
  std::size_t cells = 0;
  for (const std::u32string& line : lines) {
    cells = std::max(cells, cells_of(line));
  }
  return {static_cast<double>(std::max<std::size_t>(cells, lines.empty() ? 0 : 1)) * pitch *
          size.value};
}

std::vector<Caption> caption_choices(const Encoding& encoding, Points width, Points shorter_side) {
  const auto cells_in = [](double room, double size) {
    return static_cast<std::size_t>(room / (Caption::pitch * size));
  };
  const Pieces words = pieces_of(encoding, U"");
  const double largest = std::clamp(std::round(5 + shorter_side.value / 24), 6.0, 11.0);
  const double on_one_line = width.value / Caption{wrapped(words, SIZE_MAX), {1}}.width().value;
  const double size = std::clamp(std::floor(on_one_line), std::min(largest, 7.0), largest);

  std::vector<Caption> choices;
  const auto add = [&](const Pieces& pieces, double room, double points) {
    Caption caption{wrapped(pieces, cells_in(room, points)), {points}};
    if (choices.empty() || caption.lines != choices.back().lines ||
        caption.size != choices.back().size) {
      choices.push_back(std::move(caption));
    }
  };
  for (const double points : {size, std::min(size, 8.0), 6.0, smallest_size}) {
    add(words, 1.3 * width.value, points);
  }
  add(words, 100 * width.value, smallest_size);  // Tape has length to spare, but no height.
  // The hyphens of a UUID are steps too, but not that of a short serial number.
  const Pieces steps =
      pieces_of(encoding, encoding.payload.bytes.size() > 24 ? U"/?&;,-" : U"/?&;,");
  add(steps, 1.8 * width.value, 6);
  add(steps, 1.8 * width.value, smallest_size);
  add(steps, width.value, 6);
  add(steps, width.value, smallest_size);
  add(steps, width.value / 2, smallest_size);
  return choices;
}

}  // namespace qrlabel
