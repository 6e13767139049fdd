// QR Code, from our own encoder.
#pragma once

#include <qrlabel/encoder.h>

#include <optional>

#include "symbols/barcode.h"

namespace qrlabel {

struct QrOptions {
  std::optional<Level> level;  ///< Without one: M, raised while the version stays the same.
  int min_version = 1;
  std::optional<int> mask;
  int quiet_zone = 4;
  bool gs1 = false;
  Charset charset = Charset::Auto;
  Eci eci = Eci::Auto;

  bool operator==(const QrOptions&) const = default;
};

/// Throws EncodeError.
Barcode make_qr_code(Payload payload, const QrOptions& options);

}  // namespace qrlabel
