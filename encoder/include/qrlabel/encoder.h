// QR Code encoder (ISO/IEC 18004:2015). Every function may be called from any thread.
#pragma once

#include <cstddef>
#include <cstdint>
#include <optional>
#include <span>
#include <stdexcept>
#include <string>
#include <string_view>
#include <vector>

namespace qrlabel {

/// Error correction: about 7, 15, 25 or 30 % of the symbol may be damaged.
enum class Level { L, M, Q, H };

constexpr char level_name(Level level) { return "LMQH"[static_cast<int>(level)]; }

enum class Content {
  Text,   ///< UTF-8. With Charset::Auto, a payload that is not UTF-8 is taken as Bytes.
  Bytes,  ///< Stored as they are; a charset only declares what they mean.
  Gs1,    ///< Element strings such as "(01)09506000134352(10)A1".
};

/// Auto stores ASCII as it is, Japanese in Kanji mode and all else as UTF-8.
enum class Charset { Auto, Utf8, Latin1, ShiftJis };

/// Auto declares the character set whenever a scanner would otherwise have to guess it.
enum class Eci { Auto, On, Off };

struct Options {
  Level level = Level::M;
  int min_version = 1;
  std::optional<int> mask = std::nullopt;  ///< Without one, the mask with the lowest penalty.
  bool raise_level = false;                ///< Use a higher level if the version stays the same.
  Content content = Content::Text;
  Charset charset = Charset::Auto;
  Eci eci = Eci::Auto;
};

/// The payload or the options cannot make a symbol; what() says why.
class EncodeError : public std::invalid_argument {
 public:
  using std::invalid_argument::invalid_argument;
};

class PayloadTooLong : public EncodeError {
 public:
  PayloadTooLong(std::size_t excess_bytes, Level level);

  /// The payload fits once this many bytes are cut from its end.
  [[nodiscard]] std::size_t excess_bytes() const noexcept { return excess_bytes_; }

 private:
  std::size_t excess_bytes_;
};

/// An immutable square of modules, without the quiet zone.
class Symbol {
 public:
  [[nodiscard]] int version() const noexcept { return version_; }
  [[nodiscard]] Level level() const noexcept { return level_; }
  [[nodiscard]] int mask() const noexcept { return mask_; }
  [[nodiscard]] int size() const noexcept { return 17 + 4 * version_; }

  /// (0, 0) is the top left module. Outside the symbol lies the quiet zone, which is light.
  [[nodiscard]] bool dark(int x, int y) const noexcept {
    if (x < 0 || y < 0 || x >= size() || y >= size()) {
      return false;
    }
    const int word = x / 64 * size() + y;
    return (words_[static_cast<std::size_t>(word)] >> (x % 64) & 1U) != 0;
  }

  bool operator==(const Symbol&) const = default;

 private:
  friend class SymbolBuilder;
  Symbol() = default;

  int version_ = 1;
  Level level_ = Level::M;
  int mask_ = 0;
  std::vector<std::uint64_t> words_;
};

/// The smallest symbol that holds the payload. Throws EncodeError.
[[nodiscard]] Symbol encode(std::string_view payload, const Options& options = {});

enum class Mode { Numeric, Alphanumeric, Byte, Kanji };

struct Segment {
  Mode mode = Mode::Byte;
  std::string data;  ///< In Kanji mode, Shift JIS byte pairs.
};

/// The smallest symbol that holds exactly these segments, with no character set declared.
/// Of the options, content, charset and eci do not apply. Throws EncodeError.
[[nodiscard]] Symbol encode_segments(std::span<const Segment> segments,
                                     const Options& options = {});

}  // namespace qrlabel
