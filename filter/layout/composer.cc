#include "layout/composer.h"

#include <algorithm>
#include <iterator>

#include "common/error.h"
#include "layout/halftone.h"
#include "layout/margins.h"
#include "layout/mirror.h"
#include "layout/page_border.h"
#include "layout/real_time_bytes.h"
#include "layout/redraw.h"
#include "layout/sharing.h"
#include "layout/stamp.h"
#include "layout/survey.h"
#include "markup/smaller.h"

namespace qrlabel {
namespace {

std::string about(const Request& request, std::string_view message) {
  return fmt::format("in {}, {}", request.name, message);
}

void add_warnings(const PagePart& part, const PageFit& fit, const Settings& settings,
                  Label& label) {
  if (part.is_first) {
    std::ranges::move(part.page->warnings(), std::back_inserter(label.warnings));
  }
  std::ranges::copy(part.warnings, std::back_inserter(label.warnings));
  if (fit.cut && settings.zoom > 1) {
    label.warnings.emplace_back("the enlarged page is cut off at the label's edges; lower scaling");
  } else if (fit.cut) {
    label.warnings.emplace_back(
        "ink is cut off where the printer cannot print; leave print-scaling out, and the page will "
        "fit");
  }
}

}  // namespace

Label Composer::compose(Parts parts) {
  const std::clock_t deadline = search_deadline();
  const LabelFit label_fit = fit(parts);
  std::vector<Item> items = draw(parts, label_fit);
  place(items);
  draw_crossed_boxes(items);
  Label label;
  label.dots = halftone(image_, dithered_);
  for (std::size_t i = 0; i < parts.size(); ++i) {
    add_warnings(parts[i], label_fit.pages[i], settings_, label);
  }
  stamp_symbols(items, label);
  for (std::size_t i = 0; i < parts.size(); ++i) {
    redraw_codes(*parts[i].page, label_fit.pages[i], settings_, scanner_, deadline, label);
  }
  if (settings_.media.continuous && parts.size() == 1 && parts[0].ends_with_content) {
    end_with_content(label);
  }
  if (settings_.mirror) {
    mirror(label);
  }
  adapt_to_printer(label);
  return label;
}

LabelFit Composer::fit(Parts parts) const {
  std::vector<PageShape> shapes;
  for (const PagePart& part : parts) {
    shapes.push_back(part.shape);
  }
  LabelFit fit = fit_pages(shapes, settings_);
  for (std::size_t i = 0; i < parts.size(); ++i) {
    keep_ink_on_label(*parts[i].page, {0, 0, fit.width.value, fit.height.value}, settings_,
                      fit.pages[i]);
  }
  return fit;
}

std::vector<Composer::Item> Composer::draw(Parts parts, const LabelFit& fit) {
  image_.clear(fit.width.value, fit.height.value);
  dithered_.clear();
  std::vector<Item> items;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const PageFit& page = fit.pages[i];
    parts[i].page->draw(page.to_dots, page.clip, image_);
    std::ranges::copy(
        prepare_greys(parts[i].page->artwork(), page.to_dots, page.clip, settings_, image_),
        std::back_inserter(dithered_));
    draw_page_border(page.clip, settings_, image_);
    for (const Request& request : parts[i].requests) {
      items.push_back({request, page.to_dots});
    }
  }
  require_symbols_within_limit(items.size());
  return items;
}

// Afterwards each item has either a placement or a problem.
void Composer::place(std::span<Item> items) {
  std::vector<PlacementSearch> searches;
  for (const Item& item : items) {
    searches.emplace_back(item.request, item.to_dots, image_, settings_);
  }
  const auto placements = place_symbols(searches, settings_.printer.resolution);
  std::vector<Placement> taken;
  for (const std::optional<Placement>& placement : placements) {
    if (placement) {
      taken.push_back(*placement);
    }
  }
  for (std::size_t i = 0; i < items.size(); ++i) {
    items[i].quarter_turns = searches[i].quarter_turns();
    items[i].placement = placements[i];
    if (!placements[i]) {
      Request& request = items[i].request;
      request.fail(request.has_symbol() ? why_unplaced(items[i], searches[i].is_on_label(), taken)
                                        : request.problem);
    }
  }
}

std::string Composer::why_unplaced(const Item& item, bool on_label,
                                   std::span<const Placement> taken) const {
  const Request& request = item.request;
  if (const ModuleRange range = request.module_range(settings_); range.most < range.least) {
    return size_problem(request.barcode, request.size, settings_);
  }
  if (!on_label) {
    return "the markup lies outside the label; move it, or choose the label's size for the page";
  }
  const auto find_room = [&](const Request& other) {
    const std::optional<Placement> found = PlacementSearch(other, item.to_dots, image_, settings_)
                                               .find_largest(SearchArea::InLine, taken);
    return found ? std::optional(found->module) : std::nullopt;
  };
  return room_problem(request.barcode, request.size, settings_,
                      options_that_fit(request, settings_, find_room));
}

// Each goes where a small symbol would, or else where its markup stood.
void Composer::draw_crossed_boxes(std::span<const Item> items) {
  std::vector<Placement> taken;
  for (const Item& item : items) {
    if (item.placement) {
      taken.push_back(*item.placement);
    }
  }
  for (const Item& item : items) {
    if (!item.placement) {
      PlacementSearch search(item.request, item.to_dots, image_, settings_);
      const DotRect line = search.is_on_label() ? search.first_line() : DotRect{0, 0, 24, 24};
      taken.push_back(search.find_largest(SearchArea::AtMarkup, taken)
                          .value_or(Placement{Dots{1}, line.within(image_.bounds()), line}));
      paint_notice_(item.request.problem, taken.back().symbol, item.quarter_turns, image_);
    }
  }
}

void Composer::stamp_symbols(std::span<const Item> items, Label& label) const {
  const Resolution resolution = settings_.printer.resolution;
  for (const auto& [request, to_dots, quarter_turns, placement] : items) {
    if (!placement) {
      label.errors.push_back(about(request, request.problem));
      continue;
    }
    stamp(request.barcode, *placement, quarter_turns, label.dots);
    label.symbols.push_back({request.barcode.encoding, placement->module, placement->symbol,
                             placement->with_quiet_zone, request.breaks});
    for (const std::string& warning : request.warnings) {
      label.warnings.push_back(about(request, warning));
    }
    if (placement->module < comfortable_module(resolution)) {
      label.warnings.push_back(
          about(request, fmt::format("modules of {:.2f} mm may be hard to scan; give the symbol "
                                     "more room or shorten the payload",
                                     to_millimetres(placement->module, resolution.x).value)));
    }
  }
}

void Composer::end_with_content(Label& label) const {
  const Dots margin = nearest_dots(to_points(Millimetres{3}), settings_.printer.resolution.y);
  int end = label.dots.inked_area().value_or(DotRect{}).bottom + margin.value;
  for (const StampedSymbol& symbol : label.symbols) {
    end = std::max(end, symbol.with_quiet_zone.bottom);
  }
  for (const FoundCode& code : label.codes) {
    constexpr int widest_quiet_zone = 11;
    const double module = std::max(code.own_module, 1.0 * code.module.value) *
                          settings_.printer.resolution.rows_per_square();
    end = std::max(end, code.area.bottom + static_cast<int>(widest_quiet_zone * module));
  }
  label.dots.shorten(std::max(end, settings_.media.min_length.value));
}

void Composer::adapt_to_printer(Label& label) const {
  if (const DotRect& border = settings_.media.border; border != DotRect{}) {
    label.dots = label.dots.with_border(border);
    for (FoundCode& code : label.codes) {
      code.area = code.area.moved(border.left, border.top);
    }
    for (StampedSymbol& symbol : label.symbols) {
      symbol.area = symbol.area.moved(border.left, border.top);
      symbol.with_quiet_zone = symbol.with_quiet_zone.moved(border.left, border.top);
    }
  }
  if (settings_.printer.model.real_time_commands) {
    remove_real_time_bytes(label);
  }
}

}  // namespace qrlabel
