#include "symbols/qr.h"

#include <utility>

namespace qrlabel {

Barcode make_qr_code(Payload payload, const QrOptions& options) {
  const Content plain = payload.is_text ? Content::Text : Content::Bytes;
  const Symbol symbol = encode(payload.bytes, {.level = options.level.value_or(Level::M),
                                               .min_version = options.min_version,
                                               .mask = options.mask,
                                               .raise_level = !options.level,
                                               .content = options.gs1 ? Content::Gs1 : plain,
                                               .charset = options.charset,
                                               .eci = options.eci});
  Bitmap modules(symbol.size(), symbol.size());
  for (int y = 0; y < symbol.size(); ++y) {
    for (int x = 0; x < symbol.size(); ++x) {
      modules.blacken_if(symbol.dark(x, y), x, y);
    }
  }
  return {std::move(modules),
          options.quiet_zone,
          {std::move(payload), symbol.version(), std::string(1, level_name(symbol.level()))}};
}

}  // namespace qrlabel
