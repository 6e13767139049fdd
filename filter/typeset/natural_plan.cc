#include "typeset/natural_plan.h"

#include <algorithm>
#include <cmath>

namespace qrlabel {
namespace {

using Test = bool (Cell::*)() const;

/// Lines stay as they were typed if that costs little size; otherwise they wrap.
Plan with_largest_type(const TextRoom& room, Blocks blocks, Plan plan, double largest_font,
                       Test fits) {
  const auto largest = [&](double from, double to, auto test) {
    for (auto halves = static_cast<int>(2 * from); halves >= 2 * to;
         halves -= halves > 24 ? 2 : 1) {
      plan.style.type.size = halves / 2.0;
      if (room.all_cells(blocks, plan, test)) {
        return true;
      }
    }
    return false;
  };
  const double modest = std::max(7.0, std::round(0.55 * largest_font));
  if (!largest(largest_font, modest,
               [](const Cell& cell) { return cell.fits() && cell.wraps == 0; })) {
    largest(std::min(modest + 2, largest_font), TextRoom::smallest_font, fits);
  }
  return plan;
}

}  // namespace

double largest_font(const TextRoom& room, Blocks blocks) {
  if (const std::optional<Points> chosen = room.settings().text_size) {
    return chosen->value;
  }
  constexpr double body = 11;
  const double shorter = std::min(room.size().width, room.size().height);
  const double headline =
      room.open_height() ? 12 : std::clamp(std::round(shorter / 20 + 7), 12.0, 20.0);
  std::size_t lines = 0;
  for (const Block& block : blocks) {
    lines = std::max(lines, block.text.size());
  }
  return std::round(
      std::lerp(headline, body, std::clamp((static_cast<double>(lines) - 4) / 4, 0.0, 1.0)));
}

std::optional<Plan> natural_plan(const TextRoom& room, Blocks blocks, double largest_font,
                                 const Wishes& wishes) {
  std::optional<Plan> best;
  std::optional<Plan> with_split_words;
  double least_slot = 0;
  const auto keep_if_larger = [&](std::optional<Plan>& kept, const Plan& plan, Test fits) {
    if (kept && 1.3 * kept->style.type.size >= largest_font) {
      return;
    }
    Plan sized = with_largest_type(room, blocks, plan, largest_font, fits);
    if (!kept || sized.style.type.size > 1.3 * kept->style.type.size) {
      kept = std::move(sized);
    }
  };
  for (const Dots slot : room.slot_sizes(blocks)) {
    if (best && slot.value < least_slot) {
      break;
    }
    const bool found_before = best.has_value();
    const bool split_before = with_split_words.has_value();
    for (const Plan& plan : room.arrangements(blocks, slot, wishes)) {
      if (room.all_cells(blocks, plan, &Cell::fits_in_whole_words)) {
        keep_if_larger(best, plan, &Cell::fits_in_whole_words);
      } else if (!best && !split_before && room.all_cells(blocks, plan, &Cell::fits)) {
        keep_if_larger(with_split_words, plan, &Cell::fits);
      }
    }
    // Symbols that must shrink for a word go a little further, if the type then is much larger.
    least_slot = found_before ? least_slot : split_before ? 0.75 * slot.value : HUGE_VAL;
  }
  return best ? best : with_split_words;
}

}  // namespace qrlabel
