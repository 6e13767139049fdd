// Chooses the sizes of type and symbols with which blocks fill labels.
#pragma once

#include "typeset/cell_layout.h"

namespace qrlabel {

struct TextLabel {
  Size size;
  std::vector<PlacedGlyph> glyphs;
  std::vector<Request> requests;
};

class LabelLayout {
 public:
  explicit LabelLayout(const Settings& settings);

  void start(std::vector<Block> blocks);
  [[nodiscard]] bool done() const { return next_block_ == blocks_.size(); }

  /// Whether they fit one label in the smallest type. If not, they still may, with split words.
  [[nodiscard]] bool surely_fit_one_label(std::span<const Block> blocks) const;

  /// Takes as much as fits one label.
  TextLabel next_label();

  /// How far, clockwise, the labels must be turned to lie on the media.
  [[nodiscard]] int quarter_turns() const { return quarter_turns_; }

  /// What stays free of the printable area, measured inwards from each edge.
  [[nodiscard]] const PageRect& rim() const { return rim_; }

 private:
  using Blocks = std::span<const Block>;
  struct Plan {
    std::size_t columns;
    CellStyle style;
    Dots slot;  ///< The height that no symbol exceeds, with its quiet zone.
    std::vector<std::vector<Size>> slots = {};  ///< For each symbol of each block.
  };

  [[nodiscard]] Size cell_size(std::size_t blocks, std::size_t columns) const;
  [[nodiscard]] std::vector<Dots> slot_sizes(Blocks blocks) const;
  [[nodiscard]] Size symbol_room(const Block& block, const Request& request, Size cell,
                                 const Plan& plan) const;
  [[nodiscard]] std::vector<Plan> arrangements(Blocks blocks, Dots slot) const;
  template <typename Test>
  [[nodiscard]] bool all_cells(Blocks blocks, const Plan& plan, Test test) const;
  [[nodiscard]] std::optional<Plan> best_plan(Blocks blocks) const;
  [[nodiscard]] Plan with_largest_type(Blocks blocks, Plan plan, bool split_words) const;
  [[nodiscard]] Plan overflowing_plan(Blocks block) const;
  TextLabel build(Blocks blocks, const Plan& plan);

  const Settings& settings_;
  int dpi_;
  int quarter_turns_;
  PageRect rim_;
  Size room_;
  bool open_width_ = false;  ///< Continuous media runs this way, and is cut to length.
  bool open_height_ = false;
  double margin_;
  double headline_font_;
  double largest_font_ = 0;

  std::vector<Block> blocks_;
  std::size_t next_block_ = 0;
  std::optional<TextPosition> continued_;  ///< Within the next block, whose symbols have printed.
};

}  // namespace qrlabel
