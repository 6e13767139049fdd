#include "layout/composer.h"

#include <algorithm>
#include <iterator>

#include "common/error.h"
#include "layout/halftone.h"
#include "layout/margins.h"
#include "layout/mirror.h"
#include "layout/page_border.h"
#include "layout/real_time_bytes.h"
#include "layout/red_ink.h"
#include "layout/redraw.h"
#include "layout/sharing.h"
#include "layout/survey.h"
#include "markup/smaller.h"

namespace qrlabel {
namespace {

std::string about(const Request& request, std::string_view message) {
  return request.name.empty() ? std::string(message)
                              : fmt::format("in {}, {}", request.name, message);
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

/// Markup shows which way the text runs, even on a page that its application has turned.
int quarter_turns_of(Point direction, std::span<const int> of_markup) {
  if (!of_markup.empty() && std::ranges::count(of_markup, of_markup[0]) == std::ssize(of_markup)) {
    return of_markup[0];
  }
  const auto [x, y] = direction;
  return std::abs(x) > std::abs(y) ? (x > 0 ? 0 : 2) : (y > 0 ? 1 : 3);
}

}  // namespace

Label Composer::compose(Parts parts) {
  const std::clock_t deadline = search_deadline();
  const LabelFit label_fit = fit(parts);
  std::vector<Item> items = draw(parts, label_fit);
  place(items);
  const bool two_colours = settings_.printer.options.black_red_roll;
  const Bitmap plain = two_colours ? halftone(image_, dithered_) : Bitmap();
  draw_crossed_boxes(items);
  Label label;
  label.dots = halftone(image_, dithered_);
  for (std::size_t i = 0; i < parts.size(); ++i) {
    add_warnings(parts[i], label_fit.pages[i], settings_, label);
  }
  std::vector<int> turns;
  for (const Item& item : items) {
    turns.push_back(item.quarter_turns);
    if (item.placement) {
      stamp_symbol(item, label);
    } else {
      label.errors.push_back(about(item.request, item.request.problem));
    }
  }
  for (std::size_t i = 0; i < parts.size(); ++i) {
    redraw_codes(*parts[i].page, label_fit.pages[i], settings_, scanner_, deadline, label);
  }
  if (two_colours) {
    colour(parts, label_fit, plain, label);
  }
  if (settings_.media.continuous && parts.size() == 1 && parts[0].ends_with_content) {
    end_with_content(label);
  }
  label.quarter_turns =
      quarter_turns_of(label_fit.pages[0].to_dots.vector(parts[0].page->direction()), turns);
  if (settings_.mirror) {
    label.quarter_turns = (4 - label.quarter_turns) % 4;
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
  draw_pages(parts, fit);
  std::vector<Item> items;
  for (std::size_t i = 0; i < parts.size(); ++i) {
    for (const Request& request : parts[i].requests) {
      items.push_back({request, fit.pages[i].to_dots, parts[i].page->is_typeset()});
    }
  }
  require_symbols_within_limit(items.size());
  return items;
}

void Composer::draw_pages(Parts parts, const LabelFit& fit) {
  image_.clear(fit.width.value, fit.height.value);
  dithered_.clear();
  for (std::size_t i = 0; i < parts.size(); ++i) {
    const PageFit& page = fit.pages[i];
    parts[i].page->draw(page.to_dots, page.clip, image_);
    std::ranges::copy(
        prepare_greys(parts[i].page->artwork(), page.to_dots, page.clip, settings_, image_),
        std::back_inserter(dithered_));
    draw_page_border(page.clip, settings_, image_);
  }
}

void Composer::colour(Parts parts, const LabelFit& fit, const Bitmap& plain, Label& label) {
  const auto drawing = [&](bool omits_red) {
    GreyImage image(fit.width.value, fit.height.value);
    image.omits_red = omits_red;
    for (std::size_t i = 0; i < parts.size(); ++i) {
      parts[i].page->draw(fit.pages[i].to_dots, fit.pages[i].clip, image);
    }
    return image;
  };
  const RedInk ink(drawing(false), drawing(true));
  if (ink.any.inked_area()) {
    image_.omits_red = true;
    draw_pages(parts, fit);
    image_.omits_red = false;
    add_red(ink, plain, halftone(image_, dithered_), label);
  }
}

// Afterwards each item has either a placement or a problem.
void Composer::place(std::span<Item> items) {
  std::vector<PlacementSearch> searches;
  for (Item& item : items) {
    searches.push_back(search_for(item.request, item.to_dots, image_, settings_));
  }
  const auto placements = place_symbols(searches);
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
  if (!on_label && !item.is_typeset) {
    return "the markup lies outside the label; move it, or choose the label's size for the page";
  }
  return room_problem(request, settings_, [&](const Request& other) {
    if (item.is_typeset && settings_.media.continuous) {
      Size room = printable_size(settings_);
      room.height = to_points(settings_.media.max_length, settings_.printer.resolution.y).value;
      return largest_module_in(room.turned(item.quarter_turns), other, settings_);
    }
    return module_of(PlacementSearch(other, item.to_dots, image_, settings_)
                         .find_largest(SearchArea::InLine, taken));
  });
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
                          .value_or(Placement{Dots{1}, {}, line.within(image_.bounds()), line}));
      paint_notice_(item.request.problem, taken.back().ink, item.quarter_turns, image_);
    }
  }
}

void Composer::stamp_symbol(const Item& item, Label& label) const {
  const Resolution resolution = settings_.printer.resolution;
  const Request& request = item.request;
  const Barcode& barcode = request.barcode;
  const Dots module = item.placement->module;
  const DotRect& block = item.placement->with_quiet_zone;
  const Figure figure = request.figure(module, item.placement->bar_height, resolution.x);
  stamp(barcode, figure, block, item.quarter_turns, paint_letters_, label.dots);

  const auto record = [&](const Encoding& encoding, const DotRect& upright) {
    const DotRect area =
        turned_part(figure, upright, item.quarter_turns, resolution.rows_per_square());
    label.symbols.push_back({encoding, module, area.moved(block.left, block.top), block,
                             Dots{upright.width()}, Dots{upright.height()},
                             encoding.part > 1 ? std::vector<LineBreak>{} : request.breaks});
  };
  if (barcode.parts.empty()) {
    record(barcode.encoding, figure.symbol);
  }
  for (const auto& [encoding, area] : barcode.parts) {
    const Transform to_figure = Transform::scale(module.value, module.value)
                                    .then(Transform::move(figure.symbol.left, figure.symbol.top));
    record(encoding, to_dot_rect(to_figure(to_page_rect(area))));
  }
  for (const std::string& warning : request.warnings) {
    label.warnings.push_back(about(request, warning));
  }
  if (const auto warning = module_warning(barcode.encoding, module, resolution)) {
    label.warnings.push_back(about(request, *warning));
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
  label.red.shorten(label.dots.height());
}

void Composer::adapt_to_printer(Label& label) const {
  if (const DotRect& border = settings_.media.border; border != DotRect{}) {
    label.dots = label.dots.with_border(border);
    label.red = label.red.height() > 0 ? label.red.with_border(border) : Bitmap();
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
  if (settings_.printer.model.phomemo_series == PhomemoSeries::M02) {
    remove_line_feed_bytes(label);
  }
}

}  // namespace qrlabel
