// The one place that calls libzint. We take its modules, and never its pictures.
#pragma once

#include <optional>
#include <string>

#include "common/image.h"
#include "symbols/symbol_type.h"

namespace qrlabel {

/// The options have the meanings that zint's manual gives them for each symbology.
struct ZintCall {
  SymbolType type;
  std::string data;  ///< Stored as they are, unless they are GS1 fields such as "[01]...".
  bool gs1 = false;
  int eci = 0;
  int option_1 = -1;
  int option_2 = 0;

  /// Nothing if the data are too long for these options. Throws EncodeError for any other fault.
  [[nodiscard]] std::optional<Bitmap> modules() const;
};

}  // namespace qrlabel
