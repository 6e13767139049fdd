#include "symbols/zint_call.h"

#include <fmt/core.h>
#include <qrlabel/encoder.h>
#include <zint.h>

#include <new>

#include "common/handle.h"

namespace qrlabel {
namespace {

int symbology_of(SymbolType type, bool gs1) {
  switch (type) {
    case SymbolType::Rmqr: return BARCODE_RMQR;
    case SymbolType::DataMatrix: return BARCODE_DATAMATRIX;
    case SymbolType::Aztec: return BARCODE_AZTEC;
    case SymbolType::Pdf417: return BARCODE_PDF417;
    case SymbolType::Code128: return gs1 ? BARCODE_GS1_128 : BARCODE_CODE128;
    case SymbolType::Code39: return BARCODE_CODE39;
    case SymbolType::Ean13:
    case SymbolType::Ean8: return BARCODE_EANX;  // The number of digits tells them apart.
    case SymbolType::UpcA: return BARCODE_UPCA;
    case SymbolType::Itf14: return BARCODE_ITF14;
    case SymbolType::Qr:
    case SymbolType::MicroQr: break;
  }
  throw std::logic_error("our own encoder makes this symbology");
}

}  // namespace

std::optional<Bitmap> ZintCall::modules() const {
  const Handle<zint_symbol, ZBarcode_Delete> symbol(ZBarcode_Create());
  if (!symbol) {
    throw std::bad_alloc();
  }
  symbol->symbology = symbology_of(type, gs1);
  // GS1 data have passed our own checks, which are the same with every version of zint.
  symbol->input_mode = gs1 ? GS1_MODE | GS1NOCHECK_MODE : DATA_MODE;
  symbol->eci = eci;
  symbol->option_1 = option_1;
  symbol->option_2 = option_2;
  symbol->option_3 = type == SymbolType::DataMatrix ? DM_SQUARE : 0;  // Unless a size is named.
  const int status =
      ZBarcode_Encode(symbol.get(), reinterpret_cast<const unsigned char*>(data.data()),
                      static_cast<int>(data.size()));
  // With the warning, zint has taken a larger symbol than the one that was named.
  if (status == ZINT_ERROR_TOO_LONG || status == ZINT_WARN_INVALID_OPTION) {
    return std::nullopt;
  }
  if (status >= ZINT_ERROR) {
    throw EncodeError(fmt::format("zint cannot make this {} ({}); use another type of symbol",
                                  facts_of(type).name, +symbol->errtxt));
  }
  const int row_height = type == SymbolType::Pdf417 ? 3 : 1;
  Bitmap result(symbol->width, symbol->rows * row_height);
  for (int y = 0; y < result.height(); ++y) {
    for (int x = 0; x < result.width(); ++x) {
      result.blacken_if((symbol->encoded_data[y / row_height][x / 8] >> (x % 8) & 1) != 0, x, y);
    }
  }
  return result;
}

}  // namespace qrlabel
