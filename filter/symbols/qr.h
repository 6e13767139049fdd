// QR Code and Micro QR, from our own encoder. Each function throws EncodeError.
#pragma once

#include <vector>

#include "symbols/barcode.h"
#include "symbols/symbol_options.h"

namespace qrlabel {

Barcode make_qr_code(Payload payload, const SymbolOptions& options);
Barcode make_micro_qr_code(Payload payload, const SymbolOptions& options);

/// The parts in one row, and then in each grid of more rows.
std::vector<Barcode> make_split_qr_codes(const Payload& payload, const SymbolOptions& options);

}  // namespace qrlabel
