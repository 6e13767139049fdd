// One section of a text job on its labels: chooses the plan, and carries on what does not fit.
#pragma once

#include "typeset/text_label.h"

namespace qrlabel {

class LabelLayout {
 public:
  LabelLayout(const TextRoom& room, Section section);

  [[nodiscard]] bool done() const { return next_block_ == blocks_.size(); }
  [[nodiscard]] std::span<Block> blocks() { return blocks_; }

  /// Whether all fits one label in the smallest type. If not, it still may, with split words.
  [[nodiscard]] bool surely_fits_one_label() const;

  /// For all on one label. The text leaves the share `slack` of its width free.
  [[nodiscard]] std::optional<Plan> plan_for_all(double slack) const {
    return best_plan(blocks_, slack);
  }

  /// Takes as much as fits one label.
  TextLabel next_label();

 private:
  [[nodiscard]] std::optional<Plan> best_plan(Blocks blocks, double slack = 0) const;
  [[nodiscard]] std::optional<Plan> plan_with(Blocks blocks, Wishes wishes) const;
  [[nodiscard]] Plan overflowing_plan(Blocks block) const;

  const TextRoom& room_;
  std::vector<Block> blocks_;
  Wishes firm_;  ///< What the options say,
  Wishes soft_;  ///< and with that what the text suggests, which yields if there is no room.
  double largest_font_;
  std::size_t next_block_ = 0;
  std::optional<TextPosition> continued_;  ///< Within the next block, whose symbols have printed.
};

// For the first label of a section that needs more, as TextOverflow says.
constexpr const char* overflow_warning =
    "the text does not fit, and spills onto the next label; shorten it or use a larger label, or "
    "make this an error with -o TextOverflow=Error";
constexpr const char* overflow_error =
    "the text does not fit the label, and TextOverflow is Error; shorten it, or use a larger label";

}  // namespace qrlabel
