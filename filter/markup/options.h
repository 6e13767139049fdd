// The options between the tag and the colon.
#pragma once

#include <optional>
#include <string>
#include <string_view>

#include "symbols/module_size.h"
#include "symbols/symbol_options.h"

namespace qrlabel {

enum class Notation { Literal, Escaped, Hex, Base64 };

struct MarkupOptions {
  SymbolOptions symbol;
  SymbolSize size;
  std::optional<Millimetres> bar_height;
  std::optional<bool> caption;
  std::optional<Align> align;
  Notation notation = Notation::Literal;
  std::optional<Wrap> wrap;

  bool operator==(const MarkupOptions&) const = default;

  [[nodiscard]] bool wants_caption() const {
    return caption.value_or(facts_of(symbol.type).digits > 0);
  }
};

/// Tries both readings of each line_break in the text. Throws JobError.
MarkupOptions parse_markup_options(std::u32string_view text, SymbolType type = SymbolType::Qr);

/// "qr, microqr, ...", for a message.
std::string all_tags();

/// The name of an option that stands at the start or the end of a payload, and was probably meant
/// to go before the colon.
std::optional<std::string> option_in_payload(std::u32string_view payload, SymbolType type);

/// One option, as the command line gives it, for the type that `options` has. Throws JobError.
void set_markup_option(MarkupOptions& options, std::string_view name, std::string_view value);

}  // namespace qrlabel
