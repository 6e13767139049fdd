#include "symbols/qr.h"

#include <qrlabel/micro_qr.h>
#include <qrlabel/structured_append.h>

#include <utility>

namespace qrlabel {
namespace {

Options encoder_options(const Payload& payload, const SymbolOptions& options) {
  return {.level = options.level.value_or(Level::M),
          .min_version = options.min_version,
          .mask = options.mask,
          .raise_level = !options.level,
          .content = options.gs1 ? Content::Gs1 : payload.content(),
          .charset = options.charset,
          .eci = options.eci};
}

template <typename Square>
void copy_modules(const Square& symbol, int left, int top, Bitmap& modules) {
  for (int y = 0; y < symbol.size(); ++y) {
    for (int x = 0; x < symbol.size(); ++x) {
      modules.blacken_if(symbol.dark(x, y), left + x, top + y);
    }
  }
}

template <typename Square>
Encoding encoding_of(const Square& symbol, Payload payload, const SymbolOptions& options) {
  return {std::move(payload), symbol.version(), std::string(1, level_name(symbol.level())),
          options.type, options.gs1};
}

template <typename Square>
Barcode barcode_of(const Square& symbol, Payload payload, const SymbolOptions& options) {
  Bitmap modules(symbol.size(), symbol.size());
  copy_modules(symbol, 0, 0, modules);
  return {std::move(modules), options.quiet(), encoding_of(symbol, std::move(payload), options)};
}

}  // namespace

Barcode make_qr_code(Payload payload, const SymbolOptions& options) {
  const Symbol symbol = encode(payload.bytes, encoder_options(payload, options));
  return barcode_of(symbol, std::move(payload), options);
}

Barcode make_micro_qr_code(Payload payload, const SymbolOptions& options) {
  Options wanted = encoder_options(payload, options);
  if (!options.level) {
    try {
      return barcode_of(encode_micro(payload.bytes, wanted), payload, options);
    } catch (const EncodeError&) {
      wanted.level = Level::L;  // The largest symbol holds a little more at that level.
    }
  }
  const MicroSymbol symbol = encode_micro(payload.bytes, wanted);
  return barcode_of(symbol, std::move(payload), options);
}

std::vector<Barcode> make_split_qr_codes(const Payload& payload, const SymbolOptions& options) {
  const int count = options.parts;
  const std::vector<AppendedSymbol> symbols =
      encode_split(payload.bytes, count, encoder_options(payload, options));
  const int side = symbols.front().symbol.size();
  const int gap = options.quiet().left;
  const int pitch = side + gap;
  std::vector<Barcode> grids;
  for (int rows = 1; rows <= count; ++rows) {
    const int columns = (count + rows - 1) / rows;
    if (columns * (rows - 1) >= count) {
      continue;  // Its last row would be empty.
    }
    Barcode grid{Bitmap(columns * pitch - gap, rows * pitch - gap), options.quiet(),
                 encoding_of(symbols.front().symbol, payload, options)};
    for (int i = 0; const auto& [symbol, piece] : symbols) {
      const DotRect area =
          DotRect{0, 0, side, side}.moved(i % columns * pitch, i / columns * pitch);
      copy_modules(symbol, area.left, area.top, grid.modules);
      Encoding encoding = encoding_of(symbol, {piece, payload.is_text}, options);
      encoding.part = ++i;
      encoding.parts = count;
      grid.parts.push_back({std::move(encoding), area});
    }
    grids.push_back(std::move(grid));
  }
  return grids;
}

}  // namespace qrlabel
