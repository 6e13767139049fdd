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
  const std::vector<Dots> slots = room.slot_sizes(blocks);
  for (const Test fits : {&Cell::fits_in_whole_words, &Cell::fits}) {
    for (const Dots slot : slots) {
      std::optional<Plan> best;
      for (const Plan& plan : room.arrangements(blocks, slot, wishes)) {
        if (room.all_cells(blocks, plan, fits)) {
          Plan sized = with_largest_type(room, blocks, plan, largest_font, fits);
          if (!best || sized.style.type.size > 1.3 * best->style.type.size) {
            best = std::move(sized);
          }
          if (1.3 * best->style.type.size >= largest_font) {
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

}  // namespace qrlabel
