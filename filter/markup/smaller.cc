#include "markup/smaller.h"

#include <fmt/core.h>

#include <algorithm>
#include <cmath>

namespace qrlabel {
namespace {

std::optional<std::string> smaller_size(Request request, const Settings& settings,
                                        const RoomFinder& find_room) {
  const bool by_module = std::holds_alternative<ModuleWidth>(request.size);
  if (!by_module && !std::holds_alternative<SymbolWidth>(request.size)) {
    return std::nullopt;
  }
  request.size = FillSpace{};
  const std::optional<Dots> module = find_room(request);
  if (!module) {
    return std::nullopt;
  }
  const Dots width{module->value * request.barcode.columns()};
  const double millimetres = to_millimetres(width, settings.printer.resolution.x).value;
  return by_module ? fmt::format("module={}", module->value)
                   : fmt::format("size={}mm", std::ceil(10 * millimetres) / 10);
}

std::optional<std::string> narrower_quiet_zone(Request request, const RoomFinder& find_room) {
  for (int& quiet = request.barcode.quiet_zone; quiet > 1;) {
    quiet = std::min(quiet - 1, QrOptions{}.quiet_zone);
    if (find_room(request)) {
      return fmt::format("quiet={}", quiet);
    }
  }
  return std::nullopt;
}

/// One request for each lower level of error correction that saves modules, the highest first.
std::vector<Request> at_lower_levels(const Request& request) {
  std::vector<Request> lower;
  for (const Level level : {Level::Q, Level::M, Level::L}) {
    if (level < request.qr.level.value_or(Level::M)) {
      Request other = request;
      other.qr.level = level;
      other.barcode = make_qr_code(request.barcode.encoding.payload, other.qr);
      if (other.barcode.columns() < (lower.empty() ? request : lower.back()).barcode.columns()) {
        lower.push_back(std::move(other));
      }
    }
  }
  return lower;
}

}  // namespace

std::vector<std::string> options_that_fit(const Request& request, const Settings& settings,
                                          const RoomFinder& find_room) {
  Request unbound = request;
  unbound.max_module.reset();
  std::vector<std::string> options;
  for (const auto& option :
       {smaller_size(unbound, settings, find_room), narrower_quiet_zone(unbound, find_room)}) {
    if (option) {
      options.push_back(*option);
    }
  }
  const std::vector<Request> lower = at_lower_levels(unbound);
  if (const auto fitting = std::ranges::find_if(
          lower, [&](const Request& other) { return find_room(other).has_value(); });
      fitting != lower.end()) {
    options.push_back("ec=" + fitting->barcode.encoding.level);
  }
  if (options.empty() && !lower.empty()) {
    if (const auto quiet = narrower_quiet_zone(lower.back(), find_room)) {
      options.push_back(fmt::format("ec={} {}", lower.back().barcode.encoding.level, *quiet));
    }
  }
  return options;
}

}  // namespace qrlabel
