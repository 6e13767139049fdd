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

ModuleRange module_range(const Request& request, const Settings& settings) {
  const int dpi = settings.printer.resolution.x;
  const Dots smallest = request.symbol ? smallest_module(settings.printer.resolution) : Dots{1};
  const auto module_within = [&](Millimetres side) {
    return Dots{dots_within(to_points(side), dpi).value / request.modules()};
  };
  if (const auto* module = std::get_if<ModuleSide>(&request.options.size)) {
    const auto* length = std::get_if<Millimetres>(&module->length);
    const Dots exact = length != nullptr ? std::max(Dots{1}, nearest_dots(to_points(*length), dpi))
                                         : std::get<Dots>(module->length);
    return {exact, exact};
  }
  if (const auto* side = std::get_if<SymbolSide>(&request.options.size)) {
    const Dots exact = module_within(side->length);
    return {std::max(smallest, exact), exact};
  }
  const bool fill =
      std::holds_alternative<FillSpace>(request.options.size) || !settings.markup.size;
  const Dots most = fill ? Dots{limits::label_side_dots / request.modules()}
                         : module_within(*settings.markup.size);
  return {smallest, std::min(most, std::max(smallest, request.max_module.value_or(most)))};
}

std::string size_problem(const Request& request, const Settings& settings) {
  const bool own = std::holds_alternative<SymbolSide>(request.options.size);
  const double needed =
      millimetres_for(request.modules(), smallest_module(settings.printer.resolution), settings);
  return fmt::format(
      "the payload needs a symbol of at least {0} mm, which is more room than {1} allows; write "
      "size={0}mm or more, or shorten the payload",
      needed, own ? "its size" : "the queue's QRSize");
}

std::string room_problem(const Request& request, Dots module, const Settings& settings) {
  const bool fixed = std::holds_alternative<SymbolSide>(request.options.size) ||
                     std::holds_alternative<ModuleSide>(request.options.size);
  return fmt::format(
      "there is no room for the symbol, which needs a free square of {} mm with its quiet zone; "
      "clear more space round the markup, {} or use a larger label",
      millimetres_for(request.modules_with_quiet_zone(), module, settings),
      fixed ? "ask for a smaller size" : "shorten the payload");
}

}  // namespace qrlabel
