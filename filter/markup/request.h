// One piece of markup, understood: the symbol that it asks for, or why there can be none.
#pragma once

#include <qrlabel/encoder.h>

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "common/geometry.h"
#include "common/settings.h"
#include "markup/notation.h"
#include "markup/options.h"
#include "markup/scanner.h"

namespace qrlabel {

struct Request {
  std::string name;  ///< Enough of the markup to find it by. Payloads can be secrets.
  MarkupOptions options;
  Payload payload;
  std::optional<Symbol> symbol;
  std::string problem;  ///< "cause; remedy", if there is no symbol.
  std::string warning;

  std::vector<PageRect> lines;     ///< Where the markup stood.
  Point direction{1, 0};           ///< In which it was read.
  std::optional<Dots> max_module;  ///< Set where a layout has already shared out the room.

  /// Without the quiet zone. The mark that stands in for a bad symbol counts as version 1.
  [[nodiscard]] int modules() const { return symbol ? symbol->size() : 21; }
  [[nodiscard]] int modules_with_quiet_zone() const { return modules() + 2 * options.quiet; }
};

/// Gives the payload as the user typed it, or throws JobError.
using PayloadReader = std::function<std::u32string(const MarkupOptions&)>;

Request make_request(const MarkupSpan& span, const MarkupSettings& settings,
                     const PayloadReader& read_payload);

}  // namespace qrlabel
