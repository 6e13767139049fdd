#pragma once

#include <qrlabel/encoder.h>

#include <optional>

#include "symbols/symbol_type.h"

namespace qrlabel {

/// All that decides the modules of a symbol, but for its payload.
struct SymbolOptions {
  SymbolType type = SymbolType::Qr;
  std::optional<Level> level;  ///< Without one: M, raised while the size stays the same.
  int min_version = 1;
  std::optional<int> mask;
  std::optional<int> quiet_zone;  ///< Without one, that of the standard.
  bool gs1 = false;
  Charset charset = Charset::Auto;
  Eci eci = Eci::Auto;
  int parts = 1;

  bool operator==(const SymbolOptions&) const = default;

  [[nodiscard]] QuietZone quiet() const {
    const TypeFacts& facts = facts_of(type);
    if (!quiet_zone) {
      return facts.quiet_zone;
    }
    return {*quiet_zone, *quiet_zone, facts.is_linear() ? facts.quiet_zone.vertical : *quiet_zone};
  }
};

}  // namespace qrlabel
