// One piece of markup, understood: the symbol that it asks for, or why there can be none.
#pragma once

#include <functional>
#include <memory>
#include <optional>
#include <string>
#include <vector>

#include "common/geometry.h"
#include "common/settings.h"
#include "markup/notation.h"
#include "markup/options.h"
#include "markup/scanner.h"
#include "symbols/figure.h"

namespace qrlabel {

/// How one line break inside a payload was read.
struct LineBreak {
  std::string rule;  ///< The name of the rule that decided it.
  Wrap reading;
};

/// Of which layout takes those that suit the free space.
struct Variants {
  std::vector<Barcode> shapes;
  std::vector<Caption> captions;  ///< At least one, which may be empty.
};

struct PayloadPattern;

struct Request {
  std::string name;  ///< Enough of the markup to find it by. Payloads can be secrets.
  Barcode barcode;   ///< If there is a problem, a blank one that keeps room for the crossed box.
  SymbolOptions options;  ///< With which the barcode was made.
  Caption caption;
  std::shared_ptr<const Variants> variants;  ///< Null if there is nothing to choose.
  SymbolSize size;
  std::optional<Millimetres> bar_height;
  std::optional<Align> align;
  std::string problem;  ///< "cause; remedy", if there can be no symbol.
  std::vector<std::string> warnings;
  std::vector<LineBreak> breaks;
  std::shared_ptr<const PayloadPattern> pattern;  ///< In a template: it has no barcode yet.

  std::vector<PageRect> lines;         ///< Where the markup stood.
  Point direction{1, 0};               ///< In which it was read.
  std::optional<Dots> max_module;      ///< Set where a layout has already shared out the room.
  std::optional<Dots> max_bar_height;  ///< Likewise.

  [[nodiscard]] bool has_symbol() const { return problem.empty(); }
  [[nodiscard]] ModuleRange module_range(const Settings& settings) const;

  [[nodiscard]] BarRange bar_range(Dots module, int dpi) const;
  [[nodiscard]] Figure figure(Dots module, Dots bars, int dpi) const {
    return make_figure(barcode, caption, module, bars, dpi);
  }

  /// Makes the barcode and its variants, with `options`. Throws EncodeError.
  void encode(Payload payload, bool with_caption, const MarkupSettings& settings);

  /// The same for a payload as it is written in the markup. Throws JobError too.
  void set_payload(std::string_view written, const MarkupOptions& markup,
                   const MarkupSettings& settings);

  /// Runs the work, and fails with any error of the job or of an encoder that it throws.
  void fail_on_error(const std::function<void()>& work);

  /// Gives up the symbol, and asks for a crossed box in its place.
  void fail(std::string cause_and_remedy);
};

/// Gives the payload as the user typed it, or throws JobError. May add breaks and warnings.
using PayloadReader = std::function<std::u32string(const MarkupOptions&, Request&)>;

Request make_request(const MarkupSpan& span, const MarkupSettings& settings,
                     const PayloadReader& read_payload);

}  // namespace qrlabel
