// The room that a text job has on the media, and the ways to divide it among blocks.
#pragma once

#include <functional>
#include <optional>
#include <span>
#include <vector>

#include "typeset/cell_layout.h"

namespace qrlabel {

using Blocks = std::span<const Block>;

/// Blocks in a grid of equal cells, under a title if the first has no symbol.
struct Plan {
  std::size_t columns;
  CellStyle style;
  double gutter = 0;                          ///< Between cells.
  std::vector<std::vector<Slot>> slots = {};  ///< For each symbol of each block.
};

/// What narrows the choice of a plan.
struct Wishes {
  std::optional<bool> beside;
  bool one_column = false;
  bool packed = false;
  bool even = false;
  double slack = 0;
};

class TextRoom {
 public:
  explicit TextRoom(const Settings& settings);

  [[nodiscard]] const Settings& settings() const { return settings_; }
  /// As it is read.
  [[nodiscard]] Size size() const { return size_; }
  /// Continuous media runs this way, and is cut to length.
  [[nodiscard]] bool open_width() const { return open_width_; }
  [[nodiscard]] bool open_height() const { return open_height_; }
  /// How far, clockwise, the labels must be turned to lie on the media.
  [[nodiscard]] int quarter_turns() const { return quarter_turns_; }
  /// What stays free of the printable area, measured inwards from each edge.
  [[nodiscard]] const PageRect& rim() const { return rim_; }

  /// Each height at which some symbol changes, with its quiet zone, the largest first.
  [[nodiscard]] std::vector<Dots> slot_sizes(Blocks blocks) const;

  /// The ways to divide the label and set each cell, the most natural first. They have the
  /// smallest type, and no symbol higher than `slot`.
  [[nodiscard]] std::vector<Plan> arrangements(Blocks blocks, Dots slot,
                                               const Wishes& wishes) const;

  [[nodiscard]] Size cell_size(Blocks blocks, std::size_t index, const Plan& plan) const;

  /// Whether the first block stands above the grid.
  [[nodiscard]] bool has_title(Blocks blocks) const {
    return blocks.size() > 1 && blocks.front().symbols.empty() && !open_width_;
  }

  template <typename Test>
  [[nodiscard]] bool all_cells(Blocks blocks, const Plan& plan, Test test) const {
    for (std::size_t i = 0; i < blocks.size(); ++i) {
      if (!std::invoke(test, set_cell(blocks[i], plan.slots[i], {}, cell_size(blocks, i, plan),
                                      plan.style))) {
        return false;
      }
    }
    return true;
  }

  static constexpr double smallest_font = 6;

 private:
  [[nodiscard]] Size grid_cell(std::size_t cells, const Plan& plan, double height) const;
  [[nodiscard]] Slot slot_for(const Block& block, const Request& request, Size cell, double height,
                              bool beside) const;

  const Settings& settings_;
  int quarter_turns_;
  PageRect rim_;
  Size size_;
  bool open_width_ = false;
  bool open_height_ = false;
};

}  // namespace qrlabel
