// The printable area of a round label is a square, whose corners lie off the label.
#pragma once

#include <optional>

#include "common/settings.h"

namespace qrlabel {

class RoundLabel {
 public:
  /// Nothing for other media.
  static std::optional<RoundLabel> of(const Settings& settings);

  /// The dots of row `y` that lie wholly on the label. Empty if there are none.
  [[nodiscard]] DotRect row(int y) const;

  [[nodiscard]] DotRect middle_dot() const;

  /// The largest square of whole dots on the label, in points from the printable area's corner.
  [[nodiscard]] PageRect inner_square() const;

 private:
  RoundLabel(Point centre, double radius, Resolution resolution)
      : centre_(centre), radius_(radius), resolution_(resolution) {}

  Point centre_;  ///< In points, as is the radius.
  double radius_;
  Resolution resolution_;
};

}  // namespace qrlabel
