#include "markup/variants.h"

#include <algorithm>

namespace qrlabel {

std::optional<Level> level_for(SymbolType type, std::optional<Level> of_queue) {
  switch (type) {
    case SymbolType::Qr: return of_queue;
    case SymbolType::MicroQr: return of_queue == Level::H ? Level::Q : of_queue;
    case SymbolType::Rmqr:
      return of_queue ? std::optional(of_queue > Level::M ? Level::H : Level::M) : of_queue;
    default: return std::nullopt;
  }
}

std::optional<Dots> choose_variant(Request& request, const Settings& settings,
                                   const RoomFinder& find_room) {
  const std::shared_ptr<const Variants> variants = request.variants;
  if (!variants) {
    return find_room(request);
  }
  const Dots comfortable =
      comfortable_module(request.barcode.encoding, settings.printer.resolution);
  // Other symbologies have a usual shape, which they keep while it scans well.
  const bool has_usual_shape =
      request.options.type != SymbolType::Rmqr && request.options.parts == 1;
  std::optional<Dots> best;
  const Barcode* best_shape = &*std::ranges::min_element(
      variants->shapes, {},
      [](const Barcode& shape) { return std::max(shape.columns(), shape.rows()); });
  const Caption* best_caption = &*std::ranges::min_element(variants->captions, {}, &Caption::width);
  bool good_enough = false;
  for (const Caption& caption : variants->captions) {
    request.caption = caption;
    for (const Barcode& shape : variants->shapes) {
      request.barcode = shape;
      if (const std::optional<Dots> module = find_room(request); module > best) {
        best = module;
        best_shape = &shape;
        best_caption = &caption;
        good_enough = module >= std::min(comfortable, request.module_range(settings).most);
      }
      if (good_enough && has_usual_shape && &shape == &variants->shapes.front()) {
        break;
      }
    }
    // A caption gives way only where the symbol could not otherwise be scanned well.
    if (good_enough) {
      break;
    }
  }
  request.barcode = *best_shape;
  request.caption = *best_caption;
  return best;
}

std::optional<Dots> largest_module_in(Size room, const Request& request, const Settings& settings) {
  const int dpi = settings.printer.resolution.x;
  const int width = dots_within(Points{room.width}, dpi).value;
  const int height = dots_within(Points{room.height}, dpi).value;
  const auto [least, most] = request.module_range(settings);
  const Barcode& barcode = request.barcode;
  for (Dots module{std::min({most.value, width / barcode.columns(), height / barcode.rows()})};
       module >= least; --module.value) {
    const DotRect block = request.figure(module, request.bar_range(module, dpi).least, dpi).block;
    if (block.width() <= width && block.height() <= height) {
      return module;
    }
  }
  return std::nullopt;
}

}  // namespace qrlabel
