// A symbol of any symbology, as layout sees it.
#pragma once

#include <cmath>
#include <string>
#include <vector>

#include "common/image.h"
#include "symbols/payload.h"
#include "symbols/symbol_type.h"

namespace qrlabel {

/// What a barcode holds and how it was encoded.
struct Encoding {
  Payload payload;    ///< With the check digit, where one was added.
  int version = 0;    ///< Of QR Code and Micro QR only.
  std::string level;  ///< Of error correction, where there is a choice.
  SymbolType type = SymbolType::Qr;
  bool gs1 = false;
  int part = 0;  ///< From 1, of so many parts, if the payload is split.
  int parts = 0;
};

/// A rectangle of square modules, and the white that must surround it.
struct Barcode {
  struct Part {
    Encoding encoding;
    DotRect area;  ///< Among the modules.
  };

  Bitmap modules;  ///< One dot for each. A linear code has one row, which is stretched.
  QuietZone quiet_zone = {};
  Encoding encoding = {};
  std::vector<Part> parts = {};  ///< Of a split payload, whose symbols are placed as one.

  [[nodiscard]] const TypeFacts& facts() const { return facts_of(encoding.type); }
  [[nodiscard]] int columns() const { return modules.width(); }
  [[nodiscard]] int rows() const { return modules.height(); }

  /// One symbol, in modules: the whole, unless that has parts.
  [[nodiscard]] DotRect first_symbol() const {
    return parts.empty() ? modules.bounds() : parts.front().area;
  }

  /// In modules, of the square that looks as large as one symbol.
  [[nodiscard]] int nominal_side() const {
    const DotRect symbol = first_symbol();
    return facts().is_linear() ? 50 : static_cast<int>(std::sqrt(symbol.width() * symbol.height()));
  }
};

}  // namespace qrlabel
