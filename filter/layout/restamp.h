// Stamps a copy of a drawn code on whole dots, in the place of its original.
#pragma once

#include <optional>
#include <span>

#include "scanning/drawn_code.h"

namespace qrlabel {

/// The code is in dots of the label, whose dots are `rows_per_square` times as wide as high.
class Restamper {
 public:
  Restamper(const DrawnCode& code, int rows_per_square);

  /// Its own module, in dots across the head.
  [[nodiscard]] double module() const { return code_.module / across_; }

  /// Whether the label has it already with this module, dot for dot.
  [[nodiscard]] bool is_exact(const Bitmap& label, Dots module) const;

  /// Returns its new area, or nothing if it has no room; then the label is spoilt. It does not
  /// grow into the `reserved` areas.
  std::optional<DotRect> stamp(Bitmap& label, Dots module, std::span<const DotRect> reserved) const;

  /// This area of the label on white, with the bars upright. Of a linear code, one row.
  [[nodiscard]] GreyImage picture(const Bitmap& label, const DotRect& area) const;

  /// Where it stands as the job drew it.
  [[nodiscard]] DotRect own_area() const { return to_label(to_dot_rect(code_.area)); }

 private:
  /// The edges of its columns and rows, from its top left corner.
  struct Layout {
    std::vector<int> columns;
    std::vector<int> rows;
  };

  [[nodiscard]] DotRect to_label(const DotRect& rect) const;
  [[nodiscard]] DotRect to_frame(const DotRect& rect) const;
  [[nodiscard]] Layout layout_for(Dots module) const;
  [[nodiscard]] DotRect centred(const Layout& layout) const;
  [[nodiscard]] DotRect footprint() const;
  [[nodiscard]] DotRect margins_kept(const Bitmap& label, Dots module) const;
  [[nodiscard]] bool is_free(const Bitmap& label, const DotRect& rect) const;
  void stamp_tails(Bitmap& label, const Layout& layout, const DotRect& area) const;

  /// Calls visit(rectangle on the label, black) for each run of cells, while it returns true.
  template <typename Visit>
  bool for_runs(const Layout& layout, const DotRect& area, Visit visit) const;

  const DrawnCode& code_;
  int across_;  ///< The dots to a square along the code's rows,
  int down_;    ///< and along its columns.
};

}  // namespace qrlabel
