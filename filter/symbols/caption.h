// The payload in type under its symbol. The type has a fixed pitch, so it is measured by counting.
#pragma once

#include <string>
#include <vector>

#include "common/units.h"
#include "symbols/barcode.h"

namespace qrlabel {

struct Caption {
  static constexpr double pitch = 0.603;  ///< In ems, as is the next.
  static constexpr double line_height = 1.2;

  std::vector<std::u32string> lines;  ///< None if the symbol has no caption.
  Points size;

  [[nodiscard]] Points width() const;
};

/// Ways to set a caption, from the best looking to the one that needs the least room. `width` is
/// what the symbol is likely to have. Neither it nor the label's shorter side depends on the
/// payload, so payloads of one length get one size of type.
std::vector<Caption> caption_choices(const Encoding& encoding, Points width, Points shorter_side);

}  // namespace qrlabel
