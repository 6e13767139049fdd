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

Modules modules_in(const QRcode* code) {
  return square(code != nullptr ? code->width : 0,
                [&](int x, int y) { return (code->data[y * code->width + x] & 1) != 0; });
}

void append(QRinput* input, QRencodeMode mode, const std::string& data) {
  QRinput_append(input, mode, static_cast<int>(data.size()),
                 reinterpret_cast<const unsigned char*>(data.data()));
}

}  // namespace

Modules modules_of(const MicroSymbol& symbol) {
  return square(symbol.size(), [&](int x, int y) { return symbol.dark(x, y); });
}

Modules modules_of(const Symbol& symbol) {
  return square(symbol.size(), [&](int x, int y) { return symbol.dark(x, y); });
}

Modules libqrencode_modules(const std::string& bytes, int version, Level level) {
  const Handle<QRcode, QRcode_free> code(QRcode_encodeData(
      static_cast<int>(bytes.size()), reinterpret_cast<const unsigned char*>(bytes.data()), version,
      static_cast<QRecLevel>(level)));
  return modules_in(code.get());
}

Modules libqrencode_micro_modules(const std::string& payload, int version, Level level) {
  const Handle<QRinput, QRinput_free> input(QRinput_newMQR(version, static_cast<QRecLevel>(level)));
  append(input.get(),
         payload.find_first_not_of("0123456789") == std::string::npos ? QR_MODE_NUM : QR_MODE_8,
         payload);
  return modules_in(Handle<QRcode, QRcode_free>(QRcode_encodeInput(input.get())).get());
}

std::vector<Modules> libqrencode_split_modules(const std::vector<std::string>& pieces, int version,
                                               Level level) {
  const Handle<QRinput_Struct, QRinput_Struct_free> all(QRinput_Struct_new());
  for (const std::string& piece : pieces) {
    QRinput* input = QRinput_new2(version, static_cast<QRecLevel>(level));
    append(input, QR_MODE_8, piece);
    QRinput_Struct_appendInput(all.get(), input);
  }
  QRinput_Struct_insertStructuredAppendHeaders(all.get());
  const Handle<QRcode_List, QRcode_List_free> list(QRcode_encodeInputStructured(all.get()));
  std::vector<Modules> symbols;
  for (const QRcode_List* entry = list.get(); entry != nullptr; entry = entry->next) {
    symbols.push_back(modules_in(entry->code));
  }
  return symbols;
}

std::optional<Modules> zint_modules(const std::string& payload, const ZintRequest& request) {
  const Handle<zint_symbol, ZBarcode_Delete> symbol(ZBarcode_Create());
  symbol->symbology = request.micro ? BARCODE_MICROQR : BARCODE_QRCODE;
  symbol->option_2 = request.version;
  symbol->option_3 = request.mask ? (*request.mask + 1) << 8 : 0;
  symbol->structapp.index = request.part.index;
  symbol->structapp.count = request.part.count;
  if (request.part.count > 0) {
    std::to_string(request.part.parity).copy(+symbol->structapp.id, 3);
  }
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
