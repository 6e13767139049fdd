#include "typeset/slot.h"

#include <algorithm>

#include "markup/variants.h"

namespace qrlabel {
namespace {

int square_side(const Barcode& barcode) { return barcode.columns() + 2 * barcode.quiet_zone.left; }

/// Settles the variant and the size that suit the room, or else the least.
Figure fit(Request& request, Size room, const Settings& settings) {
  const int dpi = settings.printer.resolution.x;
  const std::optional<Dots> found = choose_variant(request, settings, [&](const Request& variant) {
    return largest_module_in(room, variant, settings);
  });
  const Dots module = found.value_or(request.module_range(settings).least);
  const auto [least, usual] = request.bar_range(module, dpi);
  const int spare = dots_within(Points{room.height}, dpi).value -
                    request.figure(module, least, dpi).block.height();
  const Dots bars = std::clamp(Dots{least.value + spare}, least, usual);
  request.max_module = module;
  request.max_bar_height = bars;
  if (found) {
    request.variants.reset();  // Otherwise they are kept, for the message to say what would fit.
  }
  return request.figure(module, bars, dpi);
}

Size in_points(const DotRect& rect, const Settings& settings) {
  const int dpi = settings.printer.resolution.x;
  return {to_points(Dots{rect.width()}, dpi).value, to_points(Dots{rect.height()}, dpi).value};
}

/// A narrow quiet zone would bring a symbol to the label's edge, which a roll never meets exactly.
/// So it gets a margin, unless that would make its modules too small.
double margin_in(Size room, const Request& request, const Settings& settings) {
  const Size label = settings.markup.label;
  const double margin =
      std::min(0.05 * std::min(label.width, label.height), to_points(Millimetres{2}).value);
  const auto module_in = [&](double inset) {
    Request copy = request;
    return choose_variant(copy, settings, [&](const Request& variant) {
      return largest_module_in({room.width - 2 * inset, room.height - 2 * inset}, variant,
                               settings);
    });
  };
  const std::optional<Dots> with_margin = module_in(margin);
  const Dots comfortable =
      comfortable_module(request.barcode.encoding, settings.printer.resolution);
  return with_margin && (with_margin >= comfortable || with_margin == module_in(0)) ? margin : 0;
}

Size inset(Size size, double margin) { return size_of(rect_of(size).grown(-margin, -margin)); }

}  // namespace

bool is_plain_square(const Request& request) {
  return !request.variants && request.barcode.encoding.type == SymbolType::Qr;
}

std::vector<Dots> slot_heights(const Request& request, Size room, const Settings& settings) {
  const int dpi = settings.printer.resolution.x;
  std::vector<Dots> heights;
  if (is_plain_square(request)) {
    const auto [least, most] = request.module_range(settings);
    const int modules = square_side(request.barcode);
    const int fitting = dots_within(Points{std::min(room.width, room.height)}, dpi).value / modules;
    for (int module = least.value; module <= std::max(least.value, std::min(most.value, fitting));
         ++module) {
      heights.push_back({module * modules});
    }
    return heights;
  }
  for (;;) {
    const Size slot = slot_in(room, request, settings).size;
    const bool fits = slot.width <= room.width + 1e-6 && slot.height <= room.height + 1e-6;
    if (fits || heights.empty()) {
      heights.insert(heights.begin(), nearest_dots(Points{slot.height}, dpi));
    }
    if (!fits) {
      return heights;
    }
    room.height = 0.94 * slot.height;
  }
}

Slot slot_in(Size room, const Request& request, const Settings& settings) {
  const int dpi = settings.printer.resolution.x;
  if (is_plain_square(request)) {
    const auto [least, most] = request.module_range(settings);
    const Dots fitting{dots_within(Points{room.height}, dpi).value / square_side(request.barcode)};
    const Dots module = std::max(least, std::min(fitting, most));
    const double side = to_points(module, dpi).value * request.barcode.columns();
    return {{room.height, room.height}, module, (room.height - side) / 2};
  }
  Request fitted = request;
  const double margin = margin_in(room, request, settings);
  const Figure figure = fit(fitted, inset(room, margin), settings);
  return {inset(in_points(figure.block, settings), -margin), fitted.max_module.value_or(Dots{1}),
          margin + to_points(Dots{figure.ink.left}, dpi).value, margin};
}

bool assign_slot(Request& request, const Slot& slot, const PageRect& area, Align align,
                 const Settings& settings) {
  const bool square = is_plain_square(request);
  const Size room = inset(slot.size, slot.margin);
  request.max_module = slot.module;
  const Figure figure = fit(request, room, settings);
  const Size block = in_points(figure.block, settings);
  const Dots module = request.max_module.value_or(Dots{1});
  const auto points = [&](int dots) {
    return to_points(module, settings.printer.resolution.x).value * (1.0 * dots / module.value);
  };
  const DotRect& ink = figure.ink;
  // A square's two sides may differ in their last bit, which decides how half a dot is rounded.
  const double height = square ? area.width() : area.height();
  const double shift = square ? 0 : (room.width - block.width) * (static_cast<int>(align) - 1) / 2;
  request.lines = {
      area.grown((points(ink.width()) - area.width()) / 2, (points(ink.height()) - height) / 2)
          .moved(points(ink.left + ink.right - figure.block.right) / 2 + shift,
                 points(ink.top + ink.bottom - figure.block.bottom) / 2)};
  return block.width <= room.width + 1e-6 && block.height <= room.height + 1e-6;
}

}  // namespace qrlabel
