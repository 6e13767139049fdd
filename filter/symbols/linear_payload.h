// What a linear code can hold. zint would pad a payload, or change its letter case, to make it fit.
#pragma once

#include <string>

#include "symbols/payload.h"
#include "symbols/symbol_type.h"

namespace qrlabel {

/// The payload, with its check digit added if it lacks one. Throws EncodeError, which names the
/// character that does not suit.
std::string checked_for_linear_code(const Payload& payload, SymbolType type);

}  // namespace qrlabel
