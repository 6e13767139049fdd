#include "typeset/text_label.h"

#include <algorithm>
#include <cmath>

#include "common/error.h"

namespace qrlabel {
namespace {

/// The ink of one block.
struct Areas {
  std::vector<PageRect> texts;
  std::vector<PageRect> symbols;
};

/// A symbol across a corner seems further off than one in the same row or column.
double distance(const PageRect& text, std::span<const PageRect> symbols) {
  double least = HUGE_VAL;
  for (const PageRect& symbol : symbols) {
    const PageRect between = text.within(symbol);
    const double across = std::max(-between.width(), 0.0);
    const double down = std::max(-between.height(), 0.0);
    least = std::min(least, across + down);
  }
  return least;
}

bool are_captions_clear(std::span<const Areas> blocks) {
  return std::ranges::all_of(blocks, [&](const Areas& own) {
    return own.symbols.empty() || std::ranges::all_of(own.texts, [&](const PageRect& text) {
             return std::ranges::all_of(blocks, [&](const Areas& other) {
               return &other == &own ||
                      distance(text, other.symbols) > 1.2 * distance(text, own.symbols);
             });
           });
  });
}

/// How far below the top of its cell the content stands. What nearly fills a small label looks best
/// in its middle.
double drop_of(const Cell& cell, Size size, const TextRoom& room, const Plan& plan) {
  const double spare = size.height - cell.used.height;
  const bool centred = spare < 0.2 * size.height || room.open_width() || plan.style.even;
  return spare > 0 && centred ? spare / 2 : 0;
}

Areas add_cell(const Block& block, const Cell& cell, std::span<const Slot> slots, Point corner,
               double drop, const Settings& settings, TextLabel& label) {
  Areas areas;
  for (const auto& [column, box] : cell.texts) {
    const PageRect moved = box.moved(corner.x, corner.y + drop);
    place_glyphs(column, moved, settings.text_align, label.ink);
    const double indent = (box.width() - column.width) * static_cast<int>(settings.text_align) / 2;
    areas.texts.push_back(
        rect_of({column.width, column.height}).moved(moved.left + indent, moved.top));
  }
  for (std::size_t s = 0; s < cell.slots.size(); ++s) {
    const PageRect area = cell.symbols_fit ? cell.slots[s].moved(0, drop) : cell.slots[0];
    Request& request = label.requests.emplace_back(block.symbols[s]);
    label.fits = assign_slot(request, slots[s], area.moved(corner.x, corner.y), cell.symbol_align,
                             settings) &&
                 label.fits;
    areas.symbols.push_back(request.lines.front());
  }
  return areas;
}

class TextPage : public Page {
 public:
  TextPage(TextLabel label, const TextRoom& room, Mupdf& mupdf, int row)
      : mupdf_(mupdf),
        label_(std::move(label)),
        row_(row),
        turn_(Transform::clockwise(room.quarter_turns())) {
    const PageRect& rim = room.rim();
    const PageRect turned = turn_(rect_of(label_.size));
    size_ = {rim.left + turned.width() + rim.right, rim.top + turned.height() + rim.bottom};
    turn_ = turn_.then(Transform::move(rim.left - turned.left, rim.top - turned.top));
    for (Request& request : label_.requests) {
      request.lines[0] = turn_(request.lines[0]);
      request.direction = turn_.vector(request.direction);
    }
  }

  [[nodiscard]] Kind kind() const override { return Kind::Prepared; }
  [[nodiscard]] bool is_typeset() const override { return true; }
  [[nodiscard]] Point direction() const override { return turn_.vector({1, 0}); }
  [[nodiscard]] int row() const override { return row_; }
  Size size() override { return size_; }
  std::vector<Request> requests() override { return label_.requests; }
  std::vector<std::string> warnings() override {
    std::vector<std::string> all = label_.warnings;
    if (std::optional<std::string> warning = missing_glyph_warning(label_.ink.glyphs)) {
      all.push_back(std::move(*warning));
    }
    return all;
  }

  void draw(const Transform& to_dots, const DotRect& clip, GreyImage& image) override {
    const Transform turned = turn_.then(to_dots);
    draw_glyphs(mupdf_, label_.ink.glyphs, turned, clip, image);
    for (const PageRect& rule : label_.ink.rules) {
      draw_rule(turned(rule), clip, 0, image);
    }
  }

 private:
  Mupdf& mupdf_;
  TextLabel label_;
  int row_;
  Transform turn_;
  Size size_;
};

}  // namespace

TextLabel set_label(const TextRoom& room, Blocks blocks, const Plan& plan, TextPosition from) {
  TextLabel label{room.size()};
  std::vector<Areas> areas;
  Point corner;
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    Size size = room.cell_size(blocks, i, plan);
    Cell cell = set_cell(blocks[i], plan.slots[i], from, size, plan.style);
    double indent = 0;
    if ((room.open_width() || (plan.style.packed && plan.style.beside && !cell.slots.empty())) &&
        (cell.fits() || room.open_width())) {
      const double width = std::min(size.width, cell.used.width + 0.01);
      cell = set_cell(blocks[i], plan.slots[i], from, {width, size.height}, plan.style);
      size.width = room.open_width() ? width : size.width;
      indent = (size.width - width) * static_cast<int>(plan.style.text_align) / 2;
    }
    size.height = room.open_height() ? cell.used.height : size.height;
    areas.push_back(add_cell(blocks[i], cell, plan.slots[i], {corner.x + indent, corner.y},
                             drop_of(cell, size, room, plan), room.settings(), label));
    label.size = {room.open_width() ? corner.x + size.width : room.size().width,
                  room.open_height() ? corner.y + size.height : room.size().height};
    const std::size_t in_grid = room.has_title(blocks) ? i : i + 1;
    corner = in_grid % plan.columns == 0
                 ? Point{0, corner.y + size.height + (in_grid > 0 ? plan.gutter : 0)}
                 : Point{corner.x + size.width + plan.gutter, corner.y};
    const bool stuck = cell.rest.paragraph == from.paragraph && cell.rest.glyph == from.glyph;
    if (!cell.text_fits && stuck && cell.slots.empty()) {
      throw JobError("the label is too small for a line of text at 6 pt; choose a larger one");
    }
    label.rest = cell.text_fits ? std::nullopt : std::optional(cell.rest);
    label.fits = label.fits && cell.fits();
  }
  label.size = {std::max(label.size.width, 1.0), std::max(label.size.height, 1.0)};
  label.captions_are_clear = are_captions_clear(areas);
  return label;
}

std::unique_ptr<Page> page_of(TextLabel label, const TextRoom& room, Mupdf& mupdf, int row) {
  return std::make_unique<TextPage>(std::move(label), room, mupdf, row);
}

}  // namespace qrlabel
