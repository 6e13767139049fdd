#pragma once

#include <fmt/core.h>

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
  DotRect with_quiet_zone;  ///< And with its caption, and with the other parts of a split payload.
  Dots width = {};          ///< As it is read, whichever way it is turned.
  Dots height = {};
  std::vector<LineBreak> breaks = {};
};

/// A code that the job brought already drawn.
struct FoundCode {
  enum class Outcome { Exact, Redrawn, Kept };

  std::string format;
  Payload payload;
  double own_module = 0;  ///< In dots, as the job would have had it.
  DotRect area;
  Outcome outcome = Outcome::Kept;
  Dots module = {};         ///< Unless it was kept,
  std::string reason = {};  ///< and why, if it was.
  bool readable = true;

  /// What was done to it, in words.
  [[nodiscard]] std::string fate() const {
    switch (outcome) {
      case Outcome::Exact: return fmt::format("already exact, with {} dots", module.value);
      case Outcome::Redrawn:
        return fmt::format("redrawn from {:.2f} to {} dots", own_module, module.value);
      case Outcome::Kept: break;
    }
    return fmt::format("kept at {:.2f} dots, since {}", own_module, reason);
  }
};

/// The exact dots that the printer gets, and what went into them.
struct Label {
  int number = 0;
  int row = 0;  ///< Of the data that filled a template.
  bool last = false;
  std::optional<int> total;  ///< How many labels the job has, as far as that is known.
  Bitmap dots;
  Bitmap red;  ///< Those of the dots that print red. Without a size if the page has no red.
  int quarter_turns = 0;  ///< Clockwise, by which the dots are turned from how the label is read.
  std::vector<StampedSymbol> symbols;
  std::vector<FoundCode> codes;
  std::vector<std::string> errors;  ///< Each has a crossed box on the label.
  std::vector<std::string> warnings;
};

}  // namespace qrlabel
