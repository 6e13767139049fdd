#include "typeset/cell_layout.h"

#include <cmath>

namespace qrlabel {
namespace {

constexpr double clearance = 1;  // Glyphs may reach a little outside their line.

/// Fills rows of `columns` squares from `corner`, and returns the area that they take.
PageRect add_slots(Cell& cell, std::size_t count, std::size_t columns, Point corner, double side) {
  PageRect area = rect_at(corner);
  for (std::size_t i = 0; i < count; ++i) {
    const std::size_t row = i / columns;
    const PageRect slot = rect_of({side, side})
                              .moved(corner.x + static_cast<double>(i % columns) * side,
                                     corner.y + static_cast<double>(row) * side);
    cell.slots.push_back(slot);
    area = area.joined(slot);
  }
  return area;
}

std::size_t squares_in(double length, double side, std::size_t wanted) {
  const double count = std::floor(length / side + 1e-6);
  return static_cast<std::size_t>(std::max(1.0, std::min(count, static_cast<double>(wanted))));
}

/// Returns the area that the text takes.
PageRect add_text(Cell& cell, std::span<const Paragraph> text, const PageRect& box,
                  double font_size) {
  if (!cell.text_fits || cell.rest.paragraph >= text.size()) {
    return rect_at({box.left, box.top});
  }
  Column column = set_column(text, cell.rest, font_size, size_of(box));
  cell.text_fits = column.complete;
  cell.wraps = cell.wraps || column.wraps;
  cell.splits_word = cell.splits_word || column.splits_word;
  cell.rest = column.rest;
  const PageRect area{box.left, box.top, box.left + column.width, box.top + column.height()};
  cell.texts.push_back({std::move(column), box});
  return area;
}

void use(Cell& cell, const PageRect& area, double margin) {
  if (area.height() > 0) {
    cell.used = {std::max(cell.used.width, area.right + margin),
                 std::max(cell.used.height, area.bottom + margin)};
  }
}

void set_beside(Cell& cell, const Block& block, Size room, const CellStyle& style, double side) {
  const std::size_t count = block.symbols.size();
  const std::size_t rows = squares_in(room.height, side, count);
  const std::size_t columns = (count + rows - 1) / rows;
  const double width = static_cast<double>(columns) * side;
  const Align align =
      block.symbols[0].align.value_or(block.paragraphs_before > 0 ? Align::Right : Align::Left);
  const bool on_left = align == Align::Left;
  const PageRect symbols =
      add_slots(cell, count, columns, {on_left ? 0 : room.width - width, 0}, side);
  PageRect box = rect_of(room).grown(-style.margin, -style.margin);
  (on_left ? box.left : box.right) = on_left ? width + clearance : symbols.left - clearance;
  const PageRect text = add_text(cell, block.text, box, style.font_size);
  use(cell, symbols, 0);
  use(cell, text, style.margin);
  // The least width that would do, for a label that is cut to length.
  cell.used.width = width + clearance + text.width() + style.margin;
}

void set_stacked(Cell& cell, const Block& block, Size room, const CellStyle& style, double side) {
  PageRect box = rect_of(room).grown(-style.margin, -style.margin);
  if (!block.symbols.empty()) {
    const std::size_t count = block.symbols.size();
    const std::size_t columns = squares_in(room.width, side, count);
    const std::size_t rows = (count + columns - 1) / columns;
    PageRect above = box;
    above.bottom = room.height - static_cast<double>(rows) * side - clearance;
    above = add_text(cell, std::span(block.text).first(block.paragraphs_before), above,
                     style.font_size);
    use(cell, above, style.margin);

    const double spare = room.width - static_cast<double>(columns) * side;
    const Align align = block.symbols[0].align.value_or(Align::Left);
    const Point corner{align == Align::Left     ? 0
                       : align == Align::Center ? spare / 2
                                                : spare,
                       above.height() > 0 ? above.bottom + clearance : 0};
    const PageRect symbols = add_slots(cell, count, columns, corner, side);
    use(cell, symbols.moved(-corner.x, 0), 0);
    box.top = symbols.bottom + clearance;
  }
  use(cell, add_text(cell, block.text, box, style.font_size), style.margin);
}

}  // namespace

Cell set_cell(const Block& block, TextPosition from, Size room, const CellStyle& style) {
  Cell cell;
  cell.rest = from;
  const double side = to_points(style.slot, style.dpi).value;
  if (style.beside && !block.symbols.empty() && !block.text.empty()) {
    set_beside(cell, block, room, style, side);
  } else {
    set_stacked(cell, block, room, style, side);
  }
  const PageRect limits = rect_of(room).grown(1e-6, 1e-6);
  cell.symbols_fit =
      std::ranges::all_of(cell.slots, [&](const PageRect& slot) { return limits.contains(slot); });
  return cell;
}

}  // namespace qrlabel
