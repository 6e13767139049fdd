#pragma once

#include <qrlabel/encoder.h>

#include <string>
#include <vector>

#include "common/image.h"
#include "markup/notation.h"

namespace qrlabel {

struct StampedSymbol {
  Payload payload;
  int version;
  Level level;
  Dots module;
  DotRect area;
  DotRect with_quiet_zone;
};

/// The exact dots that the printer gets, and what went into them.
struct Label {
  int number = 0;
  bool last = false;
  Bitmap dots;
  std::vector<StampedSymbol> symbols;
  std::vector<std::string> errors;  ///< Each has a crossed box on the label.
  std::vector<std::string> warnings;
};

}  // namespace qrlabel
