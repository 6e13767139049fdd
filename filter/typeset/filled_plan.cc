// Each plan gets a score, the logarithm of a product of sizes: so a tenth more of one thing is
// worth a set share of another, on a label of any size.
#include "typeset/filled_plan.h"

#include <algorithm>
#include <climits>
#include <cmath>
#include <utility>

namespace qrlabel {
namespace {

constexpr double smallest_size = 4.5;
constexpr double size_step = 1.025;

struct Contrast {
  double value;
  double cost;  ///< A heading should dominate.
};

/// Type that can be read across a room gains less from growing further.
double worth(double size) {
  constexpr double large = 20;
  return std::log(std::min(size, large)) + 0.6 * std::log(std::max(size / large, 1.0));
}

class Search {
 public:
  Search(const TextRoom& room, Blocks blocks, bool split_words)
      : room_(room), blocks_(blocks), split_words_(split_words) {
    for (const Block& block : blocks) {
      for (const Paragraph& paragraph : block.text) {
        if (!paragraph.style.is_rule && !paragraph.style.left_out) {
          largest_scale_ = std::max(largest_scale_, paragraph.style.scale);
          smallest_scale_ = std::min(smallest_scale_, paragraph.style.scale);
        }
      }
    }
  }

  void consider(Plan plan) {
    const bool has_contrast = largest_scale_ > smallest_scale_;
    const double symbols = symbol_score(plan);
    for (const auto [contrast, cost] :
         {Contrast{1, 0}, {1.6, 0.04}, {0.6, 0.07}, {0.3, 0.25}, {0.15, 0.4}}) {
      plan.style.type.contrast = contrast;
      int steps = -1;
      for (const int most_wraps : {0, 1, INT_MAX}) {
        const int more = largest_steps(plan, steps, most_wraps);
        if (more > std::exchange(steps, more)) {
          plan.style.type.size = size_after(steps);
          keep_if_best(plan, symbols - cost);
        }
      }
      if (!has_contrast) {
        break;
      }
    }
  }

  [[nodiscard]] std::optional<Plan> best() const {
    return std::isfinite(best_score_) ? std::optional(best_) : std::nullopt;
  }

 private:
  static double size_after(int steps) { return smallest_size * std::pow(size_step, steps); }

  /// The most steps up in size with which the text fits. `known` are enough, or -1.
  int largest_steps(Plan& plan, int known, int most_wraps) const {
    const std::optional<Points> chosen = room_.settings().text_size;
    const TypeStyle unit{1, plan.style.type.contrast};
    double limit = (chosen ? chosen->value : 300) / unit.size_at(std::max(largest_scale_, 1.0));
    // On a roll any text would fit with a word to a line.
    limit = room_.open_height() && most_wraps > 0 ? std::min(limit, 12.0) : limit;
    int too_many =
        1 + std::max(0, static_cast<int>(std::log(limit / smallest_size) / std::log(size_step)));
    while (known + 1 < too_many) {
      const int middle = known < 0 ? 0 : (known + too_many) / 2;
      plan.style.type.size = size_after(middle);
      const bool fits = room_.all_cells(blocks_, plan, [&](const Cell& cell) {
        return cell.fits() && (split_words_ || !cell.splits_word) && cell.wraps <= most_wraps;
      });
      (fits ? known : too_many) = middle;
    }
    return known;
  }

  [[nodiscard]] double symbol_score(const Plan& plan) const {
    const Resolution resolution = room_.settings().printer.resolution;
    double sum = 0;
    int count = 0;
    for (std::size_t b = 0; b < blocks_.size(); ++b) {
      for (std::size_t s = 0; s < plan.slots[b].size(); ++s, ++count) {
        const Barcode& barcode = blocks_[b].symbols[s].barcode;
        const Slot& slot = plan.slots[b][s];
        const double module = std::log(slot.module.value);
        sum += barcode.facts().is_linear() ? 0.3 * module + 0.6 * std::log(slot.size.height)
                                           : 0.75 * module;
        sum -= slot.module < comfortable_module(barcode.encoding, resolution) ? 0.4 : 0;
      }
    }
    return count > 0 ? sum / count : 0;
  }

  void keep_if_best(const Plan& plan, double score) {
    double length = 0;
    (void)room_.all_cells(blocks_, plan, [&](const Cell& cell) {
      score -= 0.2 * cell.wraps / static_cast<double>(blocks_.size());
      length += cell.used.height;
      return true;
    });
    if (largest_scale_ > 0) {
      const double body = plan.style.type.size_at(smallest_scale_);
      score += (worth(plan.style.type.size_at(largest_scale_)) + worth(body)) / 2 -
               0.1 * std::max(7 - body, 0.0);
    }
    score -= room_.open_height() ? 1.3 * std::log(std::max(length, 0.5 * room_.size().width)) : 0;
    if (score > best_score_ + 0.02) {  // In doubt, the more natural one.
      best_ = plan;
      best_score_ = score;
    }
  }

  const TextRoom& room_;
  Blocks blocks_;
  bool split_words_;
  double largest_scale_ = 0;
  double smallest_scale_ = HUGE_VAL;
  Plan best_{};
  double best_score_ = -HUGE_VAL;
};

}  // namespace

std::optional<Plan> filled_plan(const TextRoom& room, Blocks blocks, const Wishes& wishes) {
  const std::vector<Dots> slots = room.slot_sizes(blocks);
  // On a roll nothing else would keep a symbol from taking the whole width, and as much length.
  const bool is_bounded = room.open_height() && !blocks.front().text.empty();
  const double highest =
      is_bounded
          ? 0.55 *
                dots_within(Points{room.size().width}, room.settings().printer.resolution.x).value
          : HUGE_VAL;
  for (const bool split_words : {false, true}) {
    Search search(room, blocks, split_words);
    double last = HUGE_VAL;
    for (const Dots slot : slots) {
      if (slot.value < std::min(0.91 * last, highest) || slot == slots.back()) {
        last = slot.value;
        for (Plan& plan : room.arrangements(blocks, slot, wishes)) {
          search.consider(std::move(plan));
        }
      }
    }
    if (std::optional<Plan> plan = search.best()) {
      return plan;
    }
  }
  return std::nullopt;
}

}  // namespace qrlabel
