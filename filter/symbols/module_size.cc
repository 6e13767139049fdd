#include "symbols/module_size.h"

#include <fmt/format.h>

#include <algorithm>
#include <cmath>

namespace qrlabel {
namespace {

/// The number of a pallet or a parcel, for which GS1 asks as much as for ITF-14.
bool is_sscc(const Encoding& encoding) {
  return encoding.gs1 && encoding.payload.bytes.starts_with("(00)");
}

/// The least module that the standard or GS1 asks for, or else that scans well.
double recommended_millimetres(const Encoding& encoding) {
  const TypeFacts& facts = facts_of(encoding.type);
  if (!facts.is_linear()) {
    return 0.33;
  }
  return (is_sscc(encoding) ? facts_of(SymbolType::Itf14) : facts).least_module_mm;
}

}  // namespace

Dots smallest_module(Resolution resolution) {
  return std::max(Dots{2}, dots_covering(to_points(Millimetres{0.25}), resolution.x));
}

Dots comfortable_module(const Encoding& encoding, Resolution resolution) {
  return dots_covering(to_points(Millimetres{recommended_millimetres(encoding)}), resolution.x);
}

ModuleRange module_range(const Barcode& barcode, const SymbolSize& size, const Settings& settings) {
  const int dpi = settings.printer.resolution.x;
  const Dots smallest = smallest_module(settings.printer.resolution);

  const auto module_within = [&](Millimetres length, int modules) {
    return Dots{dots_within(to_points(length), dpi).value / modules};
  };
  if (const auto* module = std::get_if<ModuleWidth>(&size)) {
    const auto* length = std::get_if<Millimetres>(&module->length);
    const Dots exact = length != nullptr ? std::max(Dots{1}, nearest_dots(to_points(*length), dpi))
                                         : std::get<Dots>(module->length);
    return {exact, exact};
  }
  if (const auto* width = std::get_if<SymbolWidth>(&size)) {
    const Dots exact = module_within(width->length, barcode.first_symbol().width());
    return {std::max(smallest, exact), exact};
  }
  const TypeFacts& facts = barcode.facts();
  if (std::holds_alternative<FillSpace>(size) || !settings.markup.size) {
    return {smallest, Dots{limits::label_side_dots / barcode.columns()}};
  }
  if (facts.is_linear()) {
    return {smallest,
            std::max({smallest, module_within({facts.usual_module_mm}, 1),
                      comfortable_module(barcode.encoding, settings.printer.resolution)})};
  }

  return {smallest, module_within(*settings.markup.size, barcode.nominal_side())};
}

BarRange bar_range(const Barcode& barcode, Dots module, std::optional<Millimetres> height,
                   int dpi) {
  const TypeFacts& facts = barcode.facts();
  if (!facts.is_linear()) {
    return {};
  }
  const auto dots = [&](Millimetres length) { return nearest_dots(to_points(length), dpi).value; };
  if (height) {
    const Dots exact{std::max(dots(*height), 1)};
    return {exact, exact};
  }
  // The standards ask for 15 % of the width, and GS1 for 32 mm on a pallet. The least here keeps
  // the bars of a batch equally high.
  const int usual =
      std::max({facts.bar_modules * module.value, barcode.columns() * module.value * 15 / 100,
                dots({is_sscc(barcode.encoding) ? 32.0 : 14.0})});
  return {{std::max(dots({3}), 12 * module.value)}, {usual}};
}

std::optional<std::string> module_warning(const Encoding& encoding, Dots module,
                                          Resolution resolution) {
  if (module >= comfortable_module(encoding, resolution)) {
    return std::nullopt;
  }
  const TypeFacts& facts = facts_of(encoding.type);
  const double width = to_millimetres(module, resolution.x).value;
  if (facts.digits > 0 || (facts.is_linear() && encoding.gs1)) {
    return fmt::format(
        "modules of {:.3f} mm are under the {} mm that GS1 asks for in {}; give the symbol more "
        "room, or a larger size",
        width, recommended_millimetres(encoding), is_sscc(encoding) ? "an SSCC" : facts.name);
  }
  return fmt::format(
      "modules of {:.2f} mm may be hard to scan; give the symbol more room or shorten the payload",
      width);
}

std::string size_problem(const Barcode& barcode, const SymbolSize& size, const Settings& settings) {
  const Resolution resolution = settings.printer.resolution;
  const Dots width{barcode.first_symbol().width() * smallest_module(resolution).value};
  return fmt::format(
      "the payload needs a symbol of at least {0} mm, which is more room than {1} allows; write "
      "size={0}mm or more{2}",
      millimetres_to_allow(width, resolution.x),
      std::holds_alternative<SymbolWidth>(size) ? "its size" : "the queue's QRSize",
      barcode.facts().digits > 0 ? "" : ", or shorten the payload");
}

double millimetres_to_allow(Dots length, int dpi) {
  return std::ceil(10 * to_millimetres(length, dpi).value) / 10;
}

}  // namespace qrlabel
