// How many dots to a module a symbol may have.
#pragma once

#include <optional>
#include <string>
#include <variant>
#include <vector>

#include "common/settings.h"
#include "symbols/barcode.h"

namespace qrlabel {

struct QueueSize {
  bool operator==(const QueueSize&) const = default;
};
struct FillSpace {
  bool operator==(const FillSpace&) const = default;
};
struct SymbolWidth {
  Millimetres length;
  bool operator==(const SymbolWidth&) const = default;
};
struct ModuleWidth {
  std::variant<Dots, Millimetres> length;
  bool operator==(const ModuleWidth&) const = default;
};

/// The size that a symbol is asked to have.
using SymbolSize = std::variant<QueueSize, FillSpace, SymbolWidth, ModuleWidth>;

/// In dots across the head. No size is allowed if `most` is under `least`.
struct ModuleRange {
  Dots least;
  Dots most;
};

ModuleRange module_range(const Barcode& barcode, const SymbolSize& size, const Settings& settings);

/// A smaller module prints with a warning.
Dots comfortable_module(const Encoding& encoding, Resolution resolution);

/// Only an explicit module= goes below it.
Dots smallest_module(Resolution resolution);

/// The heights that the bars of a linear code may have. Both are 0 for other symbols.
struct BarRange {
  Dots least;
  Dots usual;
};

BarRange bar_range(const Barcode& barcode, Dots module, std::optional<Millimetres> height, int dpi);

/// "cause; remedy", if the module is under what scanners, the standard or GS1 ask for.
std::optional<std::string> module_warning(const Encoding& encoding, Dots module,
                                          Resolution resolution);

/// Why the size allows no module.
std::string size_problem(const Barcode& barcode, const SymbolSize& size, const Settings& settings);

/// Rounded up, so that a person who allows this much allows enough.
double millimetres_to_allow(Dots length, int dpi);

}  // namespace qrlabel
