// A symbol of any symbology, as layout sees it.
#pragma once

#include <algorithm>
#include <string>

#include "common/image.h"
#include "symbols/payload.h"

namespace qrlabel {

/// What a barcode holds and how it was encoded. Layout only passes it on, for `qrlabel check`.
struct Encoding {
  Payload payload;
  int version = 0;
  std::string level;  ///< Of error correction.
};

/// A rectangle of square modules, and the white that must surround it.
struct Barcode {
  Bitmap modules;      ///< One dot for each.
  int quiet_zone = 0;  ///< In modules, on each side.
  Encoding encoding = {};

  [[nodiscard]] int columns() const { return modules.width(); }
  [[nodiscard]] int rows() const { return modules.height(); }
  [[nodiscard]] int columns_with_quiet_zone() const { return columns() + 2 * quiet_zone; }
  [[nodiscard]] int rows_with_quiet_zone() const { return rows() + 2 * quiet_zone; }

  /// The side of the smallest square that holds it and its quiet zone, in modules.
  [[nodiscard]] int square_side() const {
    return std::max(columns_with_quiet_zone(), rows_with_quiet_zone());
  }
};

}  // namespace qrlabel
