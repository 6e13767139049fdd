// The options between "[[qr" and the colon.
#pragma once

#include <qrlabel/encoder.h>

#include <optional>
#include <string_view>
#include <variant>

#include "common/units.h"

namespace qrlabel {

enum class Align { Left, Center, Right };
enum class Notation { Literal, Escaped, Hex, Base64 };
enum class Wrap { Join, Space, Newline };

struct QueueSize {
  bool operator==(const QueueSize&) const = default;
};
struct FillSpace {
  bool operator==(const FillSpace&) const = default;
};
struct SymbolSide {
  Millimetres length;
  bool operator==(const SymbolSide&) const = default;
};
struct ModuleSide {
  std::variant<Dots, Millimetres> length;
  bool operator==(const ModuleSide&) const = default;
};

struct MarkupOptions {
  std::optional<Level> level;
  std::variant<QueueSize, FillSpace, SymbolSide, ModuleSide> size;
  int min_version = 1;
  std::optional<int> mask;
  int quiet = 4;
  std::optional<Align> align;
  Notation notation = Notation::Literal;
  std::optional<Wrap> wrap;
  bool gs1 = false;
  Charset charset = Charset::Auto;
  Eci eci = Eci::Auto;

  bool operator==(const MarkupOptions&) const = default;
};

/// Tries both readings of each line_break in the text. Throws JobError.
MarkupOptions parse_markup_options(std::u32string_view text);

/// One option, as the command line gives it. Throws JobError.
void set_markup_option(MarkupOptions& options, std::string_view name, std::string_view value);

}  // namespace qrlabel
