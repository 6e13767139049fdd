#include "layout/stamp.h"

namespace qrlabel {

namespace {

/// Each dot of `modules` becomes a block of whole dots.
void enlarge(const Bitmap& modules, const DotRect& area, Bitmap& label) {
  const int module_width = area.width() / modules.width();
  const int module_height = area.height() / modules.height();
  const auto first_byte = static_cast<std::size_t>(area.left / 8);
  const auto end_byte = static_cast<std::size_t>((area.right + 7) / 8);
  for (int y = 0; y < modules.height(); ++y) {
    // One row of dots, which is then copied for the height of a module.
    Bitmap row(area.right, 1);
    for (int x = 0; x < modules.width(); ++x) {
      if (modules.black(x, y)) {
        row.fill(DotRect{0, 0, module_width, 1}.moved(area.left + x * module_width, 0), true);
      }
    }
    const std::span<const std::uint8_t> pattern = row.row(0);
    for (int line = 0; line < module_height; ++line) {
      const std::span<std::uint8_t> dots = label.row(area.top + y * module_height + line);
      for (std::size_t i = first_byte; i < end_byte; ++i) {
        dots[i] |= pattern[i];
      }
    }
  }
}

}  // namespace

void stamp(const Barcode& barcode, const Figure& figure, const DotRect& block, int quarter_turns,
           const LetterPainter& paint_letters, Bitmap& label) {
  const int rows_per_square =
      block.height() / turned_part(figure, figure.block, quarter_turns, 1).height();
  const auto on_label = [&](const DotRect& part) {
    return turned_part(figure, part, quarter_turns, rows_per_square).moved(block.left, block.top);
  };
  label.fill(block, false);
  enlarge(barcode.modules.turned(quarter_turns), on_label(figure.symbol), label);
  for (const DotRect& bar : figure.bars) {
    label.fill(on_label(bar), true);
  }
  for (const Lettering& line : figure.lettering) {
    enlarge(paint_letters(line).turned(quarter_turns), on_label(line.box), label);
  }
}

}  // namespace qrlabel
