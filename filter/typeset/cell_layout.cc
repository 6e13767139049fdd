#include "typeset/cell_layout.h"

#include <cmath>

namespace qrlabel {
namespace {

constexpr double clearance = 1;  // Glyphs may reach a little outside their line.

/// Slots from left to right, in rows.
struct Rows {
  std::vector<PageRect> slots;
  Size size;

  /// A row ends at `width`, or after `most_in_row` slots.
  Rows(std::span<const Size> sizes, double width, std::size_t most_in_row) {
    Point corner;
    for (std::size_t in_row = 0; const Size slot : sizes) {
      if (in_row > 0 && (in_row == most_in_row || corner.x + slot.width > width + 1e-6)) {
        corner = {0, size.height};
        in_row = 0;
      }
      slots.push_back(rect_of(slot).moved(corner.x, corner.y));
      size = {std::max(size.width, slots.back().right), std::max(size.height, slots.back().bottom)};
      corner.x += slot.width;
      ++in_row;
    }
  }
};

/// Returns the area that the slots take.
PageRect add_slots(Cell& cell, const Rows& rows, Point corner) {
  for (const PageRect& slot : rows.slots) {
    cell.slots.push_back(slot.moved(corner.x, corner.y));
  }
  return rect_of(rows.size).moved(corner.x, corner.y);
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

void set_beside(Cell& cell, const Block& block, Size room, const CellStyle& style,
                std::span<const Size> slots) {
  Rows rows(slots, HUGE_VAL, 1);
  for (std::size_t in_row = 2; in_row <= slots.size() && rows.size.height > room.height + 1e-6;
       ++in_row) {
    rows = Rows(slots, HUGE_VAL, in_row);
  }
  const double width = rows.size.width;
  const Align align =
      block.symbols[0].align.value_or(block.paragraphs_before > 0 ? Align::Right : Align::Left);
  const bool on_left = align == Align::Left;
  const PageRect symbols = add_slots(cell, rows, {on_left ? 0 : room.width - width, 0});
  PageRect box = rect_of(room).grown(-style.margin, -style.margin);
  (on_left ? box.left : box.right) = on_left ? width + clearance : symbols.left - clearance;
  const PageRect text = add_text(cell, block.text, box, style.font_size);
  use(cell, symbols, 0);
  use(cell, text, style.margin);
  // The least width that would do, for a label that is cut to length.
  cell.used.width = width + clearance + text.width() + style.margin;
}

void set_stacked(Cell& cell, const Block& block, Size room, const CellStyle& style,
                 std::span<const Size> slots) {
  PageRect box = rect_of(room).grown(-style.margin, -style.margin);
  if (!block.symbols.empty()) {
    const Rows rows(slots, room.width, slots.size());
    PageRect above = box;
    above.bottom = room.height - rows.size.height - clearance;
    above = add_text(cell, std::span(block.text).first(block.paragraphs_before), above,
                     style.font_size);
    use(cell, above, style.margin);

    const double spare = room.width - rows.size.width;
    const Align align = block.symbols[0].align.value_or(Align::Left);
    const Point corner{align == Align::Left     ? 0
                       : align == Align::Center ? spare / 2
                                                : spare,
                       above.height() > 0 ? above.bottom + clearance : 0};
    const PageRect symbols = add_slots(cell, rows, corner);
    use(cell, symbols.moved(-corner.x, 0), 0);
    box.top = symbols.bottom + clearance;
  }
  use(cell, add_text(cell, block.text, box, style.font_size), style.margin);
}

}  // namespace

Cell set_cell(const Block& block, std::span<const Size> slots, TextPosition from, Size room,
              const CellStyle& style) {
  Cell cell;
  cell.rest = from;

  if (style.beside && !block.symbols.empty() && !block.text.empty()) {
    set_beside(cell, block, room, style, slots);
  } else {
    set_stacked(cell, block, room, style, slots);
  }
  const PageRect limits = rect_of(room).grown(1e-6, 1e-6);
  cell.symbols_fit =
      std::ranges::all_of(cell.slots, [&](const PageRect& slot) { return limits.contains(slot); });
  return cell;
}

}  // namespace qrlabel
