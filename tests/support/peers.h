// Other QR encoders.
#pragma once

#include <qrlabel/encoder.h>
#include <qrlabel/micro_qr.h>

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace qrlabel::test {

using Modules = std::vector<std::vector<bool>>;

inline constexpr std::array all_levels{Level::L, Level::M, Level::Q, Level::H};

Modules modules_of(const Symbol& symbol);
Modules modules_of(const MicroSymbol& symbol);

/// In byte mode, with the mask that it chooses.
Modules libqrencode_modules(const std::string& bytes, int version, Level level);

/// Micro QR, of digits alone or of bytes alone. Empty if they do not fit the version.
Modules libqrencode_micro_modules(const std::string& payload, int version, Level level);

/// Structured append, with each piece in byte mode.
std::vector<Modules> libqrencode_split_modules(const std::vector<std::string>& pieces, int version,
                                               Level level);

struct ZintRequest {
  Level level = Level::M;
  int input_mode = 0;  ///< DATA_MODE, UNICODE_MODE or GS1_MODE.
  int eci = 0;
  bool micro = false;
  int version = 0;
  std::optional<int> mask = std::nullopt;
  struct Part {
    int index = 0;  ///< From 1.
    int count = 0;
    int parity = 0;
  } part = {};
};

/// Nothing if zint refuses the payload.
std::optional<Modules> zint_modules(const std::string& payload, const ZintRequest& request);

inline int version_of(const Modules& modules) {
  return (static_cast<int>(modules.size()) - 17) / 4;
}

}  // namespace qrlabel::test
