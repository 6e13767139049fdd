#include "layout/composer.h"

#include <algorithm>
#include <iterator>

#include "common/error.h"
#include "layout/content_area.h"
#include "layout/halftone.h"
#include "layout/mirror.h"
#include "layout/page_border.h"
#include "layout/real_time_bytes.h"
#include "layout/sharing.h"
#include "layout/stamp.h"
#include "markup/smaller.h"

namespace qrlabel {
namespace {

std::string about(const Request& request, std::string_view message) {
  return fmt::format("in {}, {}", request.name, message);
}

}  // namespace

Label Composer::compose(Pages pages) {
  const LabelFit label_fit = fit(pages);
  std::vector<Item> items = draw(pages, label_fit);
  place(items);
  draw_crossed_boxes(items);
  Label label;
  label.dots = halftone(image_, settings_.halftone);
  for (const auto& page : pages) {
    std::ranges::move(page->warnings(), std::back_inserter(label.warnings));
  }
  if (label_fit.cut_by_zoom) {
    label.warnings.emplace_back("the enlarged page is cut off at the label's edges; lower scaling");
  }
  stamp_symbols(items, label);
  if (settings_.mirror) {
    mirror(label);
  }
  adapt_to_printer(label);
  return label;
}

LabelFit Composer::fit(Pages pages) const {
  std::vector<PageShape> shapes;
  for (const auto& page : pages) {
    const bool wanted = settings_.crop_to_content ||
                        (settings_.scaling == Scaling::Auto && page->is_text_on_a_sheet());
    const bool crop = wanted && !matches_label(page->size(), settings_.media);
    shapes.push_back(
        {crop ? content_area(*page, settings_) : rect_of(page->size()), page->kind(), crop});
  }
  return fit_pages(shapes, settings_);
}

std::vector<Composer::Item> Composer::draw(Pages pages, const LabelFit& fit) {
  image_.clear(fit.width.value, fit.height.value);
  std::vector<Item> items;
  for (std::size_t i = 0; i < pages.size(); ++i) {
    pages[i]->draw(fit.pages[i].to_dots, fit.pages[i].clip, image_);
    draw_page_border(fit.pages[i].clip, settings_, image_);
    for (Request& request : pages[i]->requests()) {
      items.push_back({std::move(request), fit.pages[i].to_dots});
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

void Composer::adapt_to_printer(Label& label) const {
  if (const DotRect& border = settings_.media.border; border != DotRect{}) {
    label.dots = label.dots.with_border(border);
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
