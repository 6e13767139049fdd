// Micro QR Code encoder (ISO/IEC 18004:2015). Every function may be called from any thread.
#pragma once

#include <qrlabel/encoder.h>

#include <array>
#include <cstdint>
#include <string_view>

namespace qrlabel {

/// An immutable square of modules, without its quiet zone of two.
class MicroSymbol {
 public:
  /// 1 to 4, for M1 to M4.
  [[nodiscard]] int version() const noexcept { return version_; }
  /// M1 counts as L, though it only detects errors.
  [[nodiscard]] Level level() const noexcept { return level_; }
  [[nodiscard]] int mask() const noexcept { return mask_; }
  [[nodiscard]] int size() const noexcept { return 9 + 2 * version_; }

  /// (0, 0) is the top left module. Outside the symbol lies the quiet zone, which is light.
  [[nodiscard]] bool dark(int x, int y) const noexcept {
    return x >= 0 && y >= 0 && x < size() && y < size() &&
           (rows_[static_cast<std::size_t>(y)] >> x & 1U) != 0;
  }

  bool operator==(const MicroSymbol&) const = default;

 private:
  friend class MicroSymbolBuilder;
  MicroSymbol() = default;

  int version_ = 1;
  Level level_ = Level::L;
  int mask_ = 0;
  std::array<std::uint32_t, 17> rows_{};
};

/// The smallest symbol that holds the payload. The level is L, M or Q, the version 1 to 4 and the
/// mask 0 to 3. There is no GS1 mode and no ECI, so text beyond ASCII must be Japanese that Kanji
/// mode holds, unless Eci::Off leaves its character set to the scanner. Throws EncodeError.
[[nodiscard]] MicroSymbol encode_micro(std::string_view payload, const Options& options = {});

}  // namespace qrlabel
