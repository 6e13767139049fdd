#include "symbols/module_size.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include <algorithm>
#include <cmath>

namespace qrlabel {
namespace {

/// Rounded up, so that a person who allows this much allows enough.
double millimetres_for(int modules, Dots module, const Settings& settings) {
  const Dots side{modules * module.value};
  return std::ceil(10 * to_millimetres(side, settings.printer.resolution.x).value) / 10;
}

/// The narrowest tape that has this width to print on, if the one in use has not.
std::string larger_media(Points needed, const Media& media) {
  if (!media.continuous || needed.value <= media.printable.width()) {
    return "a larger label";
  }
  const Tape* best = nullptr;
  for (const Tape& tape : media.tapes) {
    if (tape.printable_width >= needed &&
        (best == nullptr || tape.printable_width < best->printable_width)) {
      best = &tape;
    }
  }
  const char* kind = is_narrow(Points{media.size.width}) ? "tape" : "roll";
  return fmt::format("a wider {}{}", kind, best != nullptr ? " (media=" + best->name + ')' : "");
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

std::string room_problem(const Barcode& barcode, const SymbolSize& size, const Settings& settings,
                         const std::vector<std::string>& options) {
  const Dots module = module_range(barcode, size, settings).least;
  const double width = millimetres_for(barcode.columns_with_quiet_zone(), module, settings);
  const double height = millimetres_for(barcode.rows_with_quiet_zone(), module, settings);
  const bool fixed =
      std::holds_alternative<SymbolWidth>(size) || std::holds_alternative<ModuleWidth>(size);
  // Half a dot less, since the printable area is rounded to dots.
  const int dpi = settings.printer.resolution.x;
  const Points side{(module.value * barcode.square_side() - 0.5) * points_per_inch / dpi};
  const Size label = size_of(settings.media.printable);
  const bool over_label =
      side.value > (settings.media.continuous ? label.width : std::min(label.width, label.height));
  return fmt::format(
      "there is no room for the symbol, which needs a free {} mm with its quiet zone; {}{}{} or "
      "use {}",
      barcode.columns() == barcode.rows() ? fmt::format("square of {}", width)
                                          : fmt::format("area of {} by {}", width, height),
      options.empty() ? ""
                      : fmt::format("it fits with {}, or else ", fmt::join(options, " or with ")),
      over_label ? "" : "clear more space round the markup, ",
      fixed ? "ask for a smaller size" : "shorten the payload", larger_media(side, settings.media));
}

}  // namespace qrlabel
