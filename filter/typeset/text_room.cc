#include "typeset/text_room.h"

#include <algorithm>
#include <set>

#include "layout/page_fit.h"
#include "layout/round_label.h"

namespace qrlabel {
namespace {

constexpr double wide_aspect = 1.3;

/// Tape and narrow address labels are read along their length.
int turns_for(const Settings& settings) {
  const Size printable = size_of(settings.media.printable);
  const bool narrow = is_narrow(Points{printable.width});
  const bool lengthwise =
      narrow && (settings.media.continuous || printable.height > 2 * printable.width);
  return settings.quarter_turns.value_or(lengthwise ? 1 : 0);
}

}  // namespace

TextRoom::TextRoom(const Settings& settings)
    : settings_(settings), quarter_turns_(turns_for(settings)) {
  Size printable = printable_size(settings);
  if (const std::optional<RoundLabel> round = RoundLabel::of(settings)) {
    const PageRect square = round->inner_square().within(rect_of(printable));
    rim_ = {square.left, square.top, printable.width - square.right,
            printable.height - square.bottom};
    printable = size_of(square);
  }
  const bool continuous = settings.media.continuous;
  const double longest = to_points(settings.media.max_length, settings.printer.resolution.y).value;
  size_ = Size{printable.width, continuous ? longest : printable.height}.turned(quarter_turns_);
  open_width_ = continuous && quarter_turns_ % 2 == 1;
  open_height_ = continuous && quarter_turns_ % 2 == 0;
}

Size TextRoom::cell_size(Blocks blocks, std::size_t index, const Plan& plan) const {
  if (!has_title(blocks)) {
    return grid_cell(blocks.size(), plan, size_.height);
  }

  const double title = set_cell(blocks.front(), {}, {}, size_, plan.style).used.height;
  return index == 0 ? Size{size_.width, title + 1e-6}
                    : grid_cell(blocks.size() - 1, plan, size_.height - title);
}

Size TextRoom::grid_cell(std::size_t cells, const Plan& plan, double height) const {
  const std::size_t rows = (cells + plan.columns - 1) / plan.columns;
  return {(size_.width + plan.gutter) / static_cast<double>(plan.columns) - plan.gutter,
          (height + plan.gutter) / static_cast<double>(rows) - plan.gutter};
}

std::vector<Dots> TextRoom::slot_sizes(Blocks blocks) const {
  int least = 1;
  std::set<int, std::greater<>> sides;
  for (const Block& block : blocks) {
    for (const Request& request : block.symbols) {
      const std::vector<Dots> heights = slot_heights(request, size_, settings_);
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
Slot TextRoom::slot_for(const Block& block, const Request& request, Size cell, double height,
                        bool beside) const {
  if (!block.text.empty() && !is_plain_square(request)) {
    const Size modest = beside ? Size{0.6 * cell.width, height}
                               : Size{cell.width, std::min(height, 0.62 * cell.height)};
    if (const Slot slot = slot_in(modest, request, settings_);
        rect_of(modest).grown(1e-6, 1e-6).contains(rect_of(slot.size))) {
      return slot;
    }
  }
  return slot_in({cell.width, height}, request, settings_);
}

std::vector<Plan> TextRoom::arrangements(Blocks blocks, Dots slot, const Wishes& wishes) const {
  const double side = to_points(slot, settings_.printer.resolution.x).value;
  const bool has_long_symbol = std::ranges::any_of(
      blocks, [](const Block& block) { return std::ranges::any_of(block.symbols, is_long); });
  const double widest_margin = to_points(Millimetres{wishes.even ? 5.0 : 3.0}).value;
  std::vector<Plan> plans;
  const std::size_t cells = blocks.size() - (has_title(blocks) ? 1 : 0);
  const std::size_t fewest = open_width_ ? cells : 1;
  const std::size_t most = open_height_ || wishes.one_column ? fewest : cells;
  for (std::size_t columns = fewest; columns <= most; ++columns) {
    Plan plan{columns, {}, wishes.packed && blocks.size() > 1 ? std::max(4.0, 0.15 * side) : 0};
    const Size cell = grid_cell(cells, plan, size_.height);
    if (columns > fewest && cell.width < side) {
      break;
    }
    const bool wide = has_long_symbol ? cell.width > 4 * cell.height
                      : open_height_  ? cell.width > 2.2 * side
                                      : cell.width > wide_aspect * cell.height;
    const double margin = std::min(widest_margin, 0.06 * std::min(cell.width, cell.height));
    for (const bool beside : {wide, !wide}) {
      if (beside != wishes.beside.value_or(beside)) {
        continue;
      }
      plan.style = {beside,
                    {smallest_font, 1, wishes.even},
                    margin,
                    settings_.text_align,
                    settings_.code_position,
                    wishes.even,
                    wishes.packed && blocks.size() > 1,
                    wishes.slack};
      plan.slots.clear();
      for (const Block& block : blocks) {
        plan.slots.emplace_back();
        for (const Request& request : block.symbols) {
          plan.slots.back().push_back(slot_for(block, request, cell, side, beside));
        }
      }
      plans.push_back(plan);
    }
  }
  return plans;
}

}  // namespace qrlabel
