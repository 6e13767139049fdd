#include "symbols/shapes.h"

#include <fmt/core.h>
#include <qrlabel/payload.h>

#include <algorithm>
#include <array>

#include "common/strings.h"
#include "symbols/linear_payload.h"
#include "symbols/qr.h"
#include "symbols/zint_call.h"

namespace qrlabel {
namespace {

std::string in_square_brackets(const std::string& element_strings) {
  std::string text;
  for (const auto& [identifier, data] : gs1_fields(element_strings)) {
    // zint 2.11 takes (235) for a field of fixed length, and leaves out the separator after it.
    // One whose identifier it does not see gets its separator.
    text += identifier == "235" ? "[]" + identifier : '[' + identifier + ']';
    text += data;
  }
  return text;
}

class ZintShapes {
 public:
  ZintShapes(Payload payload, const SymbolOptions& options)
      : options_(options), call_{options.type, {}, options.gs1} {
    if (options.gs1 && options.eci == Eci::On) {
      throw EncodeError("GS1 data takes no ECI; leave that option out");
    }
    if (options.gs1) {
      call_.data = in_square_brackets(payload.bytes);
    } else if (facts_of(options.type).is_linear()) {
      payload.bytes = checked_for_linear_code(payload, options.type);
      const std::size_t digits = facts_of(options.type).digits;
      call_.data = digits > 0 ? payload.bytes.substr(0, digits - 1)
                              : payload.bytes;  // zint adds the check digit.
    } else {
      StoredBytes stored =
          stored_bytes(payload.bytes, payload.content(), options.charset, options.eci);
      call_.data = std::move(stored.bytes);
      call_.eci = static_cast<int>(stored.eci.value_or(0));
    }
    payload_ = std::move(payload);
  }

  std::vector<Barcode> make() && {
    switch (options_.type) {
      case SymbolType::Rmqr: add_rmqr(); break;
      case SymbolType::DataMatrix: add_data_matrix(); break;
      case SymbolType::Pdf417: add_pdf417(); break;
      case SymbolType::Aztec:
        add(options_.level ? 1 + static_cast<int>(*options_.level) : -1, 0, options_.level);
        break;
      default: add(-1, 0, std::nullopt);
    }
    if (shapes_.empty()) {
      const TypeFacts& facts = facts_of(options_.type);
      throw EncodeError(fmt::format(
          "the payload, of {} bytes, is too long for {}; shorten it{}, or use {}",
          payload_.bytes.size(), facts.name, options_.level ? ", choose a lower level" : "",
          facts.is_linear() ? "datamatrix or qr" : "qr, with split= if need be"));
    }
    return std::move(shapes_);
  }

 private:
  /// False if the payload does not fit.
  bool add(int option_1, int option_2, std::optional<Level> level) {
    call_.option_1 = option_1;
    call_.option_2 = option_2;
    std::optional<Bitmap> modules = call_.modules();
    if (modules) {
      shapes_.push_back({std::move(*modules), options_.quiet(),
                         Encoding{payload_, 0, level ? std::string(1, level_name(*level)) : "",
                                  options_.type, options_.gs1}});
    }
    return modules.has_value();
  }

  /// The narrowest symbol of each of the six heights, the smallest first.
  void add_rmqr() {
    if (options_.level == Level::L || options_.level == Level::Q) {
      throw EncodeError("rMQR has the levels M and H; use one of those");
    }
    const auto add_at = [&](Level level, int size) {
      return add(1 + static_cast<int>(level), size, level);
    };
    for (int size = 33; size <= 38; ++size) {
      if (add_at(options_.level.value_or(Level::M), size) && !options_.level &&
          add_at(Level::H, size)) {
        const bool as_small = shapes_.back().columns() == shapes_.end()[-2].columns();
        shapes_.erase(shapes_.end() - (as_small ? 2 : 1));
      }
    }
    std::ranges::stable_sort(shapes_, {},
                             [](const Barcode& shape) { return shape.columns() * shape.rows(); });
  }

  /// The square, and for tape the smallest rectangle of each height.
  void add_data_matrix() {
    if (!add(-1, 0, std::nullopt)) {
      return;
    }
    for (int size = 25; size <= 30; size += 2) {
      if ((add(-1, size, std::nullopt) || add(-1, size + 1, std::nullopt)) &&
          shapes_.back().rows() >= shapes_.front().rows()) {
        shapes_.pop_back();
      }
    }
  }

  void add_pdf417() {
    // M is the level that the standard recommends for so much data, and what zint takes unasked.
    // Its annex E counts codewords, of which a character takes about two thirds of one.
    constexpr std::array<std::size_t, 3> characters{60, 240, 480};
    const auto usual =
        2 + (std::ranges::lower_bound(characters, call_.data.size()) - characters.begin());
    const int level = options_.level && options_.level != Level::M
                          ? static_cast<int>(usual) + static_cast<int>(*options_.level) - 1
                          : -1;
    if (add(level, 0, options_.level)) {
      for (const int columns : {1, 2, 3, 4, 6, 8, 11, 15, 20, 30}) {
        add(level, columns, options_.level);
      }
    }
  }

  const SymbolOptions& options_;
  ZintCall call_;
  Payload payload_;
  std::vector<Barcode> shapes_;
};

}  // namespace

std::optional<std::string> misreading_warning(const Payload& payload, SymbolType type) {
  const std::string& bytes = payload.bytes;
  const auto pair = std::ranges::adjacent_find(bytes, [](char shift, char letter) {
    return std::string_view("$/+%").find(shift) != std::string::npos && letter >= 'A' &&
           letter <= 'Z';
  });
  if (type == SymbolType::Code39 && pair != bytes.end()) {
    return fmt::format(
        "a scanner that is set to Full ASCII reads {} in Code 39 as one other character; use "
        "code128",
        quote(std::string(pair, pair + 2)));
  }
  if (type == SymbolType::Aztec && bytes.find('\x1D') < 3) {
    return "some scanners take a GS character near the start of an Aztec code for FNC1, and leave "
           "it out; use datamatrix";
  }
  return std::nullopt;
}

std::vector<Barcode> make_shapes(Payload payload, const SymbolOptions& options) {
  if (options.parts > 1) {
    return make_split_qr_codes(payload, options);
  }
  if (options.type != SymbolType::Qr && options.type != SymbolType::MicroQr) {
    return ZintShapes(std::move(payload), options).make();
  }
  const auto make = options.type == SymbolType::Qr ? make_qr_code : make_micro_qr_code;
  std::vector<Barcode> shapes;
  shapes.push_back(make(std::move(payload), options));
  return shapes;
}

}  // namespace qrlabel
