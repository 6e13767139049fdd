#include "symbols/module_size.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace qrlabel {
namespace {

/// Rounded up, so that a person who allows this much allows enough.
double millimetres_for(int modules, Dots module, const Settings& settings) {
  const Dots side{modules * module.value};
  return std::ceil(10 * to_millimetres(side, settings.printer.resolution.x).value) / 10;
}

}  // namespace

Dots smallest_module(Resolution resolution) {
  return std::max(Dots{2}, dots_covering(to_points(Millimetres{0.25}), resolution.x));
}

Dots comfortable_module(Resolution resolution) {
  return dots_covering(to_points(Millimetres{0.33}), resolution.x);
}

ModuleRange module_range(const Barcode& barcode, const SymbolSize& size, const Settings& settings) {
  const int dpi = settings.printer.resolution.x;
  const Dots smallest = smallest_module(settings.printer.resolution);
  const auto module_within = [&](Millimetres width) {
    return Dots{dots_within(to_points(width), dpi).value / barcode.columns()};
  };
  if (const auto* module = std::get_if<ModuleWidth>(&size)) {
    const auto* length = std::get_if<Millimetres>(&module->length);
    const Dots exact = length != nullptr ? std::max(Dots{1}, nearest_dots(to_points(*length), dpi))
                                         : std::get<Dots>(module->length);
    return {exact, exact};
  }
  if (const auto* width = std::get_if<SymbolWidth>(&size)) {
    const Dots exact = module_within(width->length);
    return {std::max(smallest, exact), exact};
  }
  const bool fill = std::holds_alternative<FillSpace>(size) || !settings.markup.size;
  return {smallest, fill ? Dots{limits::label_side_dots / barcode.columns()}
                         : module_within(*settings.markup.size)};
}

std::string size_problem(const Barcode& barcode, const SymbolSize& size, const Settings& settings) {
  const double needed =
      millimetres_for(barcode.columns(), smallest_module(settings.printer.resolution), settings);
  return fmt::format(
      "the payload needs a symbol of at least {0} mm, which is more room than {1} allows; write "
      "size={0}mm or more, or shorten the payload",
      needed, std::holds_alternative<SymbolWidth>(size) ? "its size" : "the queue's QRSize");
}

std::string room_problem(const Barcode& barcode, const SymbolSize& size, const Settings& settings) {
  const Dots module = module_range(barcode, size, settings).least;
  const double width = millimetres_for(barcode.columns_with_quiet_zone(), module, settings);
  const double height = millimetres_for(barcode.rows_with_quiet_zone(), module, settings);
  const bool fixed =
      std::holds_alternative<SymbolWidth>(size) || std::holds_alternative<ModuleWidth>(size);
  return fmt::format(
      "there is no room for the symbol, which needs a free {} mm with its quiet zone; clear more "
      "space round the markup, {} or use a larger label",
      barcode.columns() == barcode.rows() ? fmt::format("square of {}", width)
                                          : fmt::format("area of {} by {}", width, height),
      fixed ? "ask for a smaller size" : "shorten the payload");
}

}  // namespace qrlabel
