#include "symbols/figure.h"

#include <algorithm>
#include <cmath>

namespace qrlabel {
namespace {

/// Digits that stand side by side, each under seven modules.
struct DigitRun {
  int first_module;
  int count;
};

/// The GS1 General Specifications, section 5.2.5. A digit outside the bars is a run of its own.
std::vector<DigitRun> digit_runs(SymbolType type) {
  switch (type) {
    case SymbolType::Ean13: return {{-9, 1}, {3, 6}, {50, 6}};
    case SymbolType::Ean8: return {{3, 4}, {36, 4}};
    default: return {{-8, 1}, {10, 5}, {50, 5}, {96, 1}};
  }
}

void add_digits_between_guard_bars(const Barcode& barcode, const std::u32string& digits, int module,
                                   Figure& figure) {
  const int bottom = figure.symbol.bottom;
  std::vector<bool> over_digit(static_cast<std::size_t>(barcode.columns()));
  auto digit = digits.begin();
  for (const auto [first, count] : digit_runs(barcode.encoding.type)) {
    const bool small = barcode.encoding.type == SymbolType::UpcA && count == 1;
    for (int x = first; x < first + 7 * count; x += 7) {
      const DotRect box{x * module, bottom, (x + 7) * module, bottom + 10 * module};
      figure.lettering.push_back({{*digit++}, box, (small ? 8 : 10.8) * module, 9 * module});
      if (count > 1) {
        std::fill_n(over_digit.begin() + x, 7, true);
      }
    }
  }
  for (int x = 0; x < barcode.columns(); ++x) {
    if (barcode.modules.black(x, 0) && !over_digit[static_cast<std::size_t>(x)]) {
      figure.bars.push_back({x * module, bottom, (x + 1) * module, bottom + 5 * module});
    }
  }
}

void add_lines(const Caption& caption, int top, int dpi, Figure& figure) {
  const double em = caption.size.value * dpi / points_per_inch;
  const int width = dots_covering(caption.width(), dpi).value;
  const auto height = static_cast<int>(std::ceil(Caption::line_height * em));
  DotRect box = DotRect{0, 0, width, height}.moved((figure.symbol.width() - width) / 2, top);
  for (const std::u32string& line : caption.lines) {
    figure.lettering.push_back({line, box, em, static_cast<int>(std::lround(0.93 * em))});
    box = box.moved(0, height);
  }
}

}  // namespace

Figure make_figure(const Barcode& barcode, const Caption& caption, Dots module, Dots bar_height,
                   int dpi) {
  const int step = module.value;
  const QuietZone& quiet = barcode.quiet_zone;
  const bool linear = barcode.facts().is_linear();
  Figure figure;
  figure.symbol = {0, 0, barcode.columns() * step,
                   linear ? bar_height.value : barcode.rows() * step};
  figure.ink = figure.symbol;
  if (barcode.encoding.type == SymbolType::Itf14) {
    // Bearer bars keep a slanting scan from reading a part of the code as a shorter number.
    const DotRect bearer{0, 0, figure.symbol.right, 2 * step};
    figure.bars = {bearer.moved(0, -2 * step), bearer.moved(0, figure.symbol.bottom)};
    figure.ink = figure.symbol.grown(0, 2 * step);
  }
  DotRect block{-quiet.left * step, figure.ink.top - quiet.vertical * step,
                figure.ink.right + quiet.right * step, figure.ink.bottom + quiet.vertical * step};
  if (!caption.lines.empty() && is_retail(barcode.encoding.type)) {
    add_digits_between_guard_bars(barcode, caption.lines.front(), step, figure);
  } else {
    add_lines(caption, block.bottom, dpi, figure);
  }
  for (const Lettering& line : figure.lettering) {
    figure.ink = figure.ink.joined(line.box);
    block = block.joined(line.box.grown(1, 1));
  }

  const auto move = [&](DotRect& rect) { rect = rect.moved(-block.left, -block.top); };
  move(figure.block = block);
  move(figure.symbol);
  move(figure.ink);
  std::ranges::for_each(figure.bars, move);
  for (Lettering& line : figure.lettering) {
    move(line.box);
  }
  return figure;
}

}  // namespace qrlabel
