#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/image.h"
#include "markup/request.h"
#include "symbols/barcode.h"

namespace qrlabel {

struct StampedSymbol {
  Encoding encoding;
  Dots module;
  DotRect area;
  DotRect with_quiet_zone;
  std::vector<LineBreak> breaks = {};
};

/// The exact dots that the printer gets, and what went into them.
struct Label {
  int number = 0;
  bool last = false;
  std::optional<int> total;  ///< How many labels the job has, as far as that is known.
  Bitmap dots;
  std::vector<StampedSymbol> symbols;
  std::vector<std::string> errors;  ///< Each has a crossed box on the label.
  std::vector<std::string> warnings;
};

}  // namespace qrlabel
