#include "typeset/label_layout.h"

#include <algorithm>
#include <cmath>
#include <set>

#include "common/error.h"
#include "layout/page_fit.h"
#include "layout/round_label.h"
#include "typeset/slot.h"

namespace qrlabel {
namespace {

constexpr double smallest_font = 6;
constexpr double body_font = 11;
constexpr double wide_aspect = 1.3;

/// Tape and narrow address labels are read along their length.
int turns_for(const Settings& settings) {
  const Size printable = size_of(settings.media.printable);
  const bool narrow = is_narrow(Points{printable.width});
  const bool lengthwise =
      narrow && (settings.media.continuous || printable.height > 2 * printable.width);
  return settings.quarter_turns.value_or(lengthwise ? 1 : 0);
}

bool fits(const Cell& cell) { return cell.symbols_fit && cell.text_fits; }
bool fits_in_whole_words(const Cell& cell) { return fits(cell) && !cell.splits_word; }
bool fits_unwrapped(const Cell& cell) { return fits(cell) && !cell.wraps; }

/// A round label has no edge to keep to.
void centre_symbols(Block& block) {
  for (Request& request : block.symbols) {
    request.align = request.align.value_or(Align::Center);
  }
}

}  // namespace

LabelLayout::LabelLayout(const Settings& settings)
    : settings_(settings),
      dpi_(settings.printer.resolution.x),
      quarter_turns_(turns_for(settings)) {
  Size printable = printable_size(settings);
  if (const std::optional<RoundLabel> round = RoundLabel::of(settings)) {
    const PageRect square = round->inner_square().within(rect_of(printable));
    rim_ = {square.left, square.top, printable.width - square.right,
            printable.height - square.bottom};
    printable = size_of(square);
  }
  const bool continuous = settings.media.continuous;
  const double longest = to_points(settings.media.max_length, settings.printer.resolution.y).value;
  room_ = Size{printable.width, continuous ? longest : printable.height}.turned(quarter_turns_);
  open_width_ = continuous && quarter_turns_ % 2 == 1;
  open_height_ = continuous && quarter_turns_ % 2 == 0;
  const double shorter = std::min(room_.width, room_.height);
  margin_ = std::min(0.06 * shorter, to_points(Millimetres{3}).value);
  headline_font_ = open_height_ ? 12 : std::clamp(std::round(shorter / 20 + 7), 12.0, 20.0);
}

void LabelLayout::start(std::vector<Block> blocks) {
  blocks_ = std::move(blocks);
  next_block_ = 0;
  if (settings_.media.facts.diameter != 0) {
    for (Block& block : blocks_) {
      centre_symbols(block);
    }
  }
  // Up to four lines are set as a headline, and eight or more as body text.
  std::size_t lines = 0;
  for (const Block& block : blocks_) {
    lines = std::max(lines, block.text.size());
  }
  const double share = std::clamp((static_cast<double>(lines) - 4) / 4, 0.0, 1.0);
  largest_font_ = settings_.text_size ? settings_.text_size->value
                                      : std::round(std::lerp(headline_font_, body_font, share));
}

Size LabelLayout::cell_size(std::size_t blocks, std::size_t columns) const {
  const std::size_t rows = (blocks + columns - 1) / columns;
  return {room_.width / static_cast<double>(columns), room_.height / static_cast<double>(rows)};
}

/// Each height at which some symbol changes, the largest first.
std::vector<Dots> LabelLayout::slot_sizes(Blocks blocks) const {
  int least = 1;
  std::set<int, std::greater<>> sides;
  for (const Block& block : blocks) {
    for (const Request& request : block.symbols) {
      const std::vector<Dots> heights = slot_heights(request, room_, settings_);
      least = std::max(least, heights.front().value);
      for (const Dots height : heights) {
        sides.insert(height.value);
      }
    }
  }
  sides.erase(sides.lower_bound(least), sides.end());
  sides.insert(least);
  std::vector<Dots> sizes(sides.size());
  std::ranges::transform(sides, sizes.begin(), [](int side) { return Dots{side}; });
  return sizes;
}

/// A long symbol would take all the room of the text if it were only held to the slot's height.
Size LabelLayout::symbol_room(const Block& block, const Request& request, Size cell,
                              const Plan& plan) const {
  const Size room{cell.width, to_points(plan.slot, dpi_).value};
  if (block.text.empty() || is_plain_square(request)) {
    return room;
  }
  const Size modest = plan.style.beside
                          ? Size{0.6 * cell.width, room.height}
                          : Size{cell.width, std::min(room.height, 0.62 * cell.height)};
  const Size slot = slot_in(modest, request, settings_);
  return rect_of(modest).grown(1e-6, 1e-6).contains(rect_of(slot)) ? modest : room;
}

/// The ways to divide the label and set each cell, the most natural first.
std::vector<LabelLayout::Plan> LabelLayout::arrangements(Blocks blocks, Dots slot) const {
  const double side = to_points(slot, dpi_).value;
  const bool has_long_symbol = std::ranges::any_of(blocks, [](const Block& block) {
    return std::ranges::any_of(block.symbols, [](const Request& request) {
      return request.barcode.columns() > 3 * request.barcode.rows() / 2;
    });
  });
  std::vector<Plan> plans;
  const std::size_t fewest = open_width_ ? blocks.size() : 1;
  const std::size_t most = open_height_ ? 1 : blocks.size();
  for (std::size_t columns = fewest; columns <= most; ++columns) {
    const Size cell = cell_size(blocks.size(), columns);
    if (columns > fewest && cell.width < side) {
      break;
    }
    const bool wide = has_long_symbol ? cell.width > 4 * cell.height
                      : open_height_  ? cell.width > 2.2 * side
                                      : cell.width > wide_aspect * cell.height;
    const double margin = std::min(margin_, 0.06 * std::min(cell.width, cell.height));
    for (const bool beside : {wide, !wide}) {
      Plan plan{columns, {beside, smallest_font, margin}, slot};
      for (const Block& block : blocks) {
        plan.slots.emplace_back();
        for (const Request& request : block.symbols) {
          plan.slots.back().push_back(
              slot_in(symbol_room(block, request, cell, plan), request, settings_));
        }
      }
      plans.push_back(std::move(plan));
    }
  }
  return plans;
}

template <typename Test>
bool LabelLayout::all_cells(Blocks blocks, const Plan& plan, Test test) const {
  const Size cell = cell_size(blocks.size(), plan.columns);
  return std::ranges::all_of(blocks, [&](const Block& block) {
    return test(set_cell(block, plan.slots[static_cast<std::size_t>(&block - blocks.data())],
                         continued_.value_or(TextPosition{}), cell, plan.style));
  });
}

/// Lines stay as they were typed if that costs little size; otherwise they wrap.
LabelLayout::Plan LabelLayout::with_largest_type(Blocks blocks, Plan plan, bool split_words) const {
  const auto largest = [&](double from, double to, bool (*test)(const Cell&)) {
    for (auto halves = static_cast<int>(2 * from); halves >= 2 * to;
         halves -= halves > 24 ? 2 : 1) {
      plan.style.font_size = halves / 2.0;
      if (all_cells(blocks, plan, test)) {
        return true;
      }
    }
    return false;
  };
  const double modest = std::max(7.0, std::round(0.55 * largest_font_));
  if (!largest(largest_font_, modest, fits_unwrapped)) {
    largest(std::min(modest + 2, largest_font_), smallest_font,
            split_words ? fits : fits_in_whole_words);
  }
  return plan;
}

/// The largest symbols beside which all the text fits. They yield only when the type cannot.
std::optional<LabelLayout::Plan> LabelLayout::best_plan(Blocks blocks) const {
  for (const Dots slot : slot_sizes(blocks)) {
    for (const bool split_words : {false, true}) {
      std::optional<Plan> best;
      for (const Plan& plan : arrangements(blocks, slot)) {
        if (all_cells(blocks, plan, split_words ? fits : fits_in_whole_words)) {
          const Plan sized = with_largest_type(blocks, plan, split_words);
          if (!best || sized.style.font_size > 1.3 * best->style.font_size) {
            best = sized;
          }
          if (1.3 * best->style.font_size >= largest_font_) {
            break;
          }
        }
      }
      if (best) {
        return best;
      }
    }
  }
  return std::nullopt;
}

bool LabelLayout::surely_fit_one_label(Blocks blocks) const {
  return std::ranges::any_of(
      arrangements(blocks, slot_sizes(blocks).back()),
      [&](const Plan& plan) { return all_cells(blocks, plan, fits_in_whole_words); });
}

/// For a block whose text goes on to further labels, or whose symbols fit nowhere.
LabelLayout::Plan LabelLayout::overflowing_plan(Blocks block) const {
  const std::vector<Dots> slots = slot_sizes(block);
  for (const Dots slot : slots) {
    const Plan plan = arrangements(block, slot).front();
    if (all_cells(block, plan, [](const Cell& cell) { return cell.symbols_fit; })) {
      return plan;
    }
  }
  return arrangements(block, slots.back()).back();
}

TextLabel LabelLayout::build(Blocks blocks, const Plan& plan) {
  TextLabel label{room_, {}, {}};
  Point corner;
  for (std::size_t i = 0; i < blocks.size(); ++i) {
    const TextPosition from = continued_.value_or(TextPosition{});
    Size room = cell_size(blocks.size(), plan.columns);
    Cell cell = set_cell(blocks[i], plan.slots[i], from, room, plan.style);
    if (open_width_ && fits(cell)) {
      room.width = std::min(room.width, cell.used.width + 0.01);
      cell = set_cell(blocks[i], plan.slots[i], from, room, plan.style);
    }
    room.height = open_height_ ? cell.used.height : room.height;
    // What nearly fills a small label looks best in its middle.
    const double spare = room.height - cell.used.height;
    const double drop = spare > 0 && (spare < 0.2 * room.height || open_width_) ? spare / 2 : 0;
    for (const Cell::Text& text : cell.texts) {
      place_glyphs(text.column, text.box.moved(corner.x, corner.y + drop), label.glyphs);
    }
    for (std::size_t s = 0; s < cell.slots.size(); ++s) {
      const PageRect slot = cell.symbols_fit ? cell.slots[s].moved(0, drop) : cell.slots[0];
      const Request& request = blocks[i].symbols[s];
      assign_slot(label.requests.emplace_back(request),
                  symbol_room(blocks[i], request, cell_size(blocks.size(), plan.columns), plan),
                  slot.moved(corner.x, corner.y), settings_);
    }
    label.size = {open_width_ ? corner.x + room.width : room_.width,
                  open_height_ ? corner.y + room.height : room_.height};
    corner = (i + 1) % plan.columns == 0 ? Point{0, corner.y + room.height}
                                         : Point{corner.x + room.width, corner.y};
    const bool stuck = cell.rest.paragraph == from.paragraph && cell.rest.glyph == from.glyph;
    if (!cell.text_fits && stuck && cell.slots.empty()) {
      throw JobError("the label is too small for a line of text at 6 pt; choose a larger one");
    }
    continued_ = cell.text_fits ? std::nullopt : std::optional(cell.rest);
  }
  label.size = {std::max(label.size.width, 1.0), std::max(label.size.height, 1.0)};
  return label;
}

TextLabel LabelLayout::next_label() {
  const Blocks rest = std::span(blocks_).subspan(next_block_);
  std::size_t count = continued_ ? 1 : rest.size();
  std::optional<Plan> plan = continued_ ? std::nullopt : best_plan(rest);
  if (!plan) {
    std::size_t fitting = 1;
    for (std::size_t too_many = count; fitting + 1 < too_many;) {
      const std::size_t middle = (fitting + too_many) / 2;
      (best_plan(rest.first(middle)) ? fitting : too_many) = middle;
    }
    plan = count > 1 ? best_plan(rest.first(fitting)) : std::nullopt;
    count = fitting;
  }
  const Blocks blocks = rest.first(count);
  TextLabel label = build(blocks, plan ? *plan : overflowing_plan(blocks));
  if (continued_) {
    blocks_[next_block_].symbols.clear();
  } else {
    next_block_ += count;
  }
  return label;
}

}  // namespace qrlabel
