#include "support/peers.h"

#include <qrencode.h>
#include <zint.h>

#include "common/handle.h"

namespace qrlabel::test {
namespace {

template <typename IsDark>
Modules square(int size, IsDark is_dark) {
  Modules modules;
  for (int y = 0; y < size; ++y) {
    modules.emplace_back();
    for (int x = 0; x < size; ++x) {
      modules.back().push_back(is_dark(x, y));
    }
  }
  return modules;
}

}  // namespace

Modules modules_of(const Symbol& symbol) {
  return square(symbol.size(), [&](int x, int y) { return symbol.dark(x, y); });
}

Modules libqrencode_modules(const std::string& bytes, int version, Level level) {
  const Handle<QRcode, QRcode_free> code(QRcode_encodeData(
      static_cast<int>(bytes.size()), reinterpret_cast<const unsigned char*>(bytes.data()), version,
      static_cast<QRecLevel>(level)));
  return square(code ? code->width : 0,
                [&](int x, int y) { return (code->data[y * code->width + x] & 1) != 0; });
}

std::optional<Modules> zint_modules(const std::string& payload, const ZintRequest& request) {
  const Handle<zint_symbol, ZBarcode_Delete> symbol(ZBarcode_Create());
  symbol->symbology = BARCODE_QRCODE;
  symbol->option_1 = static_cast<int>(request.level) + 1;
  symbol->input_mode = request.input_mode;
  symbol->eci = request.eci;
  if (ZBarcode_Encode(symbol.get(), reinterpret_cast<const unsigned char*>(payload.data()),
                      static_cast<int>(payload.size())) >= ZINT_ERROR) {
    return std::nullopt;
  }
  return square(symbol->width,
                [&](int x, int y) { return (symbol->encoded_data[y][x / 8] >> (x % 8) & 1) != 0; });
}

}  // namespace qrlabel::test
