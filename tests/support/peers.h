// Other QR encoders.
#pragma once

#include <qrlabel/encoder.h>

#include <array>
#include <optional>
#include <string>
#include <vector>

namespace qrlabel::test {

using Modules = std::vector<std::vector<bool>>;

inline constexpr std::array all_levels{Level::L, Level::M, Level::Q, Level::H};

Modules modules_of(const Symbol& symbol);

/// In byte mode, with the mask that it chooses.
Modules libqrencode_modules(const std::string& bytes, int version, Level level);

struct ZintRequest {
  Level level = Level::M;
  int input_mode = 0;  ///< DATA_MODE, UNICODE_MODE or GS1_MODE.
  int eci = 0;
};

/// Nothing if zint refuses the payload.
std::optional<Modules> zint_modules(const std::string& payload, const ZintRequest& request);

inline int version_of(const Modules& modules) {
  return (static_cast<int>(modules.size()) - 17) / 4;
}

}  // namespace qrlabel::test
