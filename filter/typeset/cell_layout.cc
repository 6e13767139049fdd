#include "typeset/cell_layout.h"

#include <algorithm>
#include <cmath>

namespace qrlabel {
namespace {

/// Slots from left to right, in rows.
struct Rows {
  std::vector<PageRect> slots;
  Size size;

  /// A row ends at `width`, or after `most_in_row` slots.
  Rows(std::span<const Slot> sizes, double width, std::size_t most_in_row) {
    Point corner;
    for (std::size_t in_row = 0; const Slot& each : sizes) {
      const Size slot = each.size;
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

class CellSetter {
 public:
  CellSetter(const Block& block, std::span<const Slot> slots, TextPosition from, Size room,
             const CellStyle& style)
      : block_(block), slots_(slots), room_(room), style_(style), margin_(style.margin) {
    cell_.rest = from;
    if (style.even && !slots.empty()) {
      // The white round the symbol is its margin, and the text takes the same.
      const double white = slots.front().white;
      margin_ = is_long(block.symbols.front()) ? margin_ : std::clamp(white, margin_, 2 * margin_);
      inset_ = std::max(margin_ - white, 0.0);
      for (const Paragraph& paragraph : block.text) {
        clearance_ = std::max(clearance_, 0.5 + 0.07 * style.type.size_at(paragraph.style.scale));
      }
    }
  }

  Cell set() && {
    if (style_.beside && !slots_.empty() && !block_.text.empty()) {
      set_beside();
    } else {
      set_stacked();
    }
    const PageRect limits = rect_of(room_).grown(1e-6, 1e-6);
    cell_.symbols_fit = std::ranges::all_of(
        cell_.slots, [&](const PageRect& slot) { return limits.contains(slot); });
    return std::move(cell_);
  }

 private:
  /// Returns the area that the slots take.
  PageRect add_slots(const Rows& rows, Point corner) {
    for (const PageRect& slot : rows.slots) {
      cell_.slots.push_back(slot.moved(corner.x, corner.y));
    }
    return rect_of(rows.size).moved(corner.x, corner.y);
  }

  /// Returns the area that the text takes.
  PageRect add_text(std::span<const Paragraph> text, const PageRect& box) {
    if (!cell_.text_fits || cell_.rest.paragraph >= text.size()) {
      return rect_at({box.left, box.top});
    }
    Column column =
        set_column(text, cell_.rest, style_.type, {box.width() * (1 - style_.slack), box.height()});
    cell_.text_fits = column.complete;
    cell_.wraps += column.wraps;
    cell_.splits_word = cell_.splits_word || column.splits_word;
    cell_.rest = column.rest;
    const PageRect area{box.left, box.top, box.left + column.width, box.top + column.height};
    cell_.texts.push_back({std::move(column), box});
    return area;
  }

  void use(const PageRect& area, double margin) {
    if (area.height() > 0) {
      cell_.used = {std::max(cell_.used.width, area.right + margin),
                    std::max(cell_.used.height, area.bottom + margin)};
    }
  }

  [[nodiscard]] bool symbols_go_left() const {
    if (style_.position == CodePosition::Left || style_.position == CodePosition::Right) {
      return style_.position == CodePosition::Left;
    }
    const bool as_typed = block_.paragraphs_before == 0 && style_.text_align != Align::Right;
    const std::optional<Align> align = block_.symbols.front().align;
    return align ? align == Align::Left : as_typed;
  }

  void set_beside() {
    Rows rows(slots_, HUGE_VAL, 1);
    for (std::size_t in_row = 2; in_row <= slots_.size() && rows.size.height > room_.height + 1e-6;
         ++in_row) {
      rows = Rows(slots_, HUGE_VAL, in_row);
    }
    const double width = rows.size.width + inset_;
    const double gap = clearance_ + inset_;
    const bool on_left = symbols_go_left();
    cell_.symbol_align = on_left ? Align::Left : Align::Right;
    // A line of type is taller than its letters, so it may stand a little nearer to the edge.
    const double text_margin = (margin_ + style_.margin) / 2;
    PageRect box = rect_of(room_).grown(-margin_, -text_margin);
    (on_left ? box.left : box.right) = on_left ? width + gap : room_.width - width - gap;
    const PageRect text = add_text(block_.text, box);
    use(text, text_margin);
    Point corner{on_left ? inset_ : room_.width - width, 0};
    if (style_.even || style_.packed) {
      const double height =
          std::max(cell_.used.height, std::min(rows.size.height + 2 * inset_, room_.height));
      corner.y = std::max((height - rows.size.height) / 2, 0.0);
      for (Cell::Text& column : cell_.texts) {
        column.box = column.box.moved(0, (height - cell_.used.height) / 2);
      }
      cell_.used.height = height;
    }
    use(add_slots(rows, corner), 0);
    // The least width that would do, for a label that is cut to length.
    cell_.used.width = width + gap + text.width() + margin_;
  }

  void set_stacked() {
    // The top and the bottom have the white of their lines too.
    const double side_margin =
        style_.even && slots_.empty() ? std::max(1.3 * margin_, 3.0) : margin_;
    PageRect box = rect_of(room_).grown(-side_margin, -margin_);
    if (!slots_.empty()) {
      const Rows rows(slots_, room_.width, slots_.size());
      const std::size_t before = style_.position == CodePosition::Above ? 0
                                 : style_.position == CodePosition::Below
                                     ? block_.text.size()
                                     : block_.paragraphs_before;
      PageRect above = box;
      above.bottom = room_.height - rows.size.height - inset_ - clearance_;
      above = add_text(std::span(block_.text).first(before), above);
      use(above, margin_);

      const Request& first = block_.symbols.front();
      const bool looks_best_centred = style_.even && style_.text_align == Align::Left &&
                                      (block_.text.empty() || rows.size.width > 0.6 * room_.width);
      cell_.symbol_align =
          first.align.value_or(looks_best_centred ? Align::Center : style_.text_align);
      const double spare = room_.width - rows.size.width;
      const double inset = std::clamp(spare / 2, 0.0, inset_);
      const Point corner{cell_.symbol_align == Align::Left     ? inset
                         : cell_.symbol_align == Align::Center ? spare / 2
                                                               : spare - inset,
                         above.height() > 0 ? above.bottom + clearance_ : inset_};
      const PageRect symbols = add_slots(rows, corner);
      use(symbols.moved(inset_ - corner.x, 0), inset_);
      box.top = symbols.bottom + clearance_;
    }
    use(add_text(block_.text, box), margin_);
    cell_.used.width += side_margin - margin_;
  }

  const Block& block_;
  std::span<const Slot> slots_;
  Size room_;
  const CellStyle& style_;
  double margin_;
  double inset_ = 0;      ///< Between a slot and the edge.
  double clearance_ = 1;  ///< Glyphs may reach a little outside their line.
  Cell cell_;
};

}  // namespace

bool is_long(const Request& request) {
  return request.barcode.columns() > 3 * request.barcode.rows() / 2;
}

Cell set_cell(const Block& block, std::span<const Slot> slots, TextPosition from, Size room,
              const CellStyle& style) {
  return CellSetter(block, slots, from, room, style).set();
}

}  // namespace qrlabel
