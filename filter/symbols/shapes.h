// A payload to its barcode, in each shape that the symbology offers.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "symbols/barcode.h"
#include "symbols/symbol_options.h"

namespace qrlabel {

/// At least one, and the usual one first. Each holds the whole payload. Throws EncodeError.
std::vector<Barcode> make_shapes(Payload payload, const SymbolOptions& options);

/// "cause; remedy", if some scanners take this payload for another.
std::optional<std::string> misreading_warning(const Payload& payload, SymbolType type);

}  // namespace qrlabel
