// How many dots to a module a symbol may have.
#pragma once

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
Dots comfortable_module(Resolution resolution);

/// Only an explicit module= goes below it.
Dots smallest_module(Resolution resolution);

/// Why the size allows no module.
std::string size_problem(const Barcode& barcode, const SymbolSize& size, const Settings& settings);

/// Why the symbol was not placed, even with the least module that its size allows. `options`
/// are those with which it would be.
std::string room_problem(const Barcode& barcode, const SymbolSize& size, const Settings& settings,
                         const std::vector<std::string>& options);

}  // namespace qrlabel
