#include "layout/composer.h"

#include "common/error.h"
#include "layout/crop.h"
#include "layout/halftone.h"
#include "layout/page_fit.h"
#include "layout/real_time_bytes.h"
#include "layout/sharing.h"
#include "layout/stamp.h"

namespace qrlabel {
namespace {

PageShape shape_of(Page& page, const Settings& settings) {
  const PageRect paper = rect_of(page.size());
  const bool crop = settings.crop_to_content && !matches_label(page.size(), settings.media);
  return {crop ? content_area(page, settings) : paper, page.kind(), crop};
}

std::string problem_of(const Site& site, const Settings& settings) {
  const Request& request = site.request();
  if (!request.symbol) {
    return request.problem;
  }
  const ModuleRange range = module_range(request, settings);
  if (range.most < range.least) {
    return size_problem(request, settings);
  }
  if (!site.is_on_label()) {
    return "the markup lies outside the label; move it, or choose the label's size for the page";
  }
  return room_problem(request, range.least, settings);
}

std::string about(const Request& request, std::string_view message) {
  return fmt::format("in {}, {}", request.name, message);
}

/// Where the crossed box goes: where a small symbol would, or else where the markup stood.
Spot spot_for_notice(const Site& failed, const Transform& to_dots, const GreyImage& image,
                     const Settings& settings, std::span<const Spot> taken) {
  Request stand_in = failed.request();
  stand_in.symbol.reset();
  stand_in.options.size = QueueSize{};
  stand_in.options.quiet = 1;
  stand_in.max_module.reset();
  const std::optional<Spot> spot =
      Site(stand_in, to_dots, image, settings).largest_spot(Reach::Markup, taken);
  const DotRect line = failed.is_on_label() ? failed.first_line() : DotRect{0, 0, 24, 24};
  return spot.value_or(Spot{Dots{1}, line.within(image.bounds()), line});
}

void record(const Request& request, const Spot& spot, Resolution resolution, Label& label) {
  label.symbols.push_back({request.payload, request.symbol->version(), request.symbol->level(),
                           spot.module, spot.symbol, spot.with_quiet_zone});
  if (!request.warning.empty()) {
    label.warnings.push_back(about(request, request.warning));
  }
  if (spot.module < comfortable_module(resolution)) {
    label.warnings.push_back(about(
        request, fmt::format("modules of {:.2f} mm may be hard to scan; give the symbol more room "
                             "or shorten the payload",
                             to_millimetres(spot.module, resolution.x).value)));
  }
}

void add_border(const DotRect& border, Label& label) {
  label.dots = label.dots.with_border(border);
  for (StampedSymbol& symbol : label.symbols) {
    symbol.area = symbol.area.moved(border.left, border.top);
    symbol.with_quiet_zone = symbol.with_quiet_zone.moved(border.left, border.top);
  }
}

}  // namespace

Label Composer::compose(std::span<const std::unique_ptr<Page>> pages) {
  std::vector<PageShape> shapes;
  for (const auto& page : pages) {
    shapes.push_back(shape_of(*page, settings_));
  }
  const LabelFit fit = fit_pages(shapes, settings_);
  image_.clear(fit.width.value, fit.height.value);
  std::vector<Request> requests;
  std::vector<Transform> transforms;
  for (std::size_t i = 0; i < pages.size(); ++i) {
    pages[i]->draw(fit.pages[i].to_dots, fit.pages[i].clip, image_);
    for (Request& request : pages[i]->requests()) {
      requests.push_back(std::move(request));
      transforms.push_back(fit.pages[i].to_dots);
    }
  }
  require_symbols_within_limit(requests.size());

  std::vector<Site> sites;
  for (std::size_t i = 0; i < requests.size(); ++i) {
    sites.emplace_back(requests[i], transforms[i], image_, settings_);
  }
  const Resolution resolution = settings_.printer.resolution;
  const std::vector<std::optional<Spot>> spots = place_symbols(sites, resolution);
  std::vector<Spot> taken;
  for (const std::optional<Spot>& spot : spots) {
    if (spot) {
      taken.push_back(*spot);
    }
  }

  Label label;
  for (std::size_t i = 0; i < sites.size(); ++i) {
    if (!spots[i]) {
      const std::string problem = problem_of(sites[i], settings_);
      label.errors.push_back(about(requests[i], problem));
      taken.push_back(spot_for_notice(sites[i], transforms[i], image_, settings_, taken));
      paint_notice_(problem, taken.back().symbol, sites[i].quarter_turns(), image_);
    }
  }
  label.dots = halftone(image_, settings_.halftone);
  for (std::size_t i = 0; i < sites.size(); ++i) {
    if (spots[i]) {
      stamp(*requests[i].symbol, *spots[i], sites[i].quarter_turns(), label.dots);
      record(requests[i], *spots[i], resolution, label);
    }
  }
  if (settings_.media.border != DotRect{}) {
    add_border(settings_.media.border, label);
  }
  if (settings_.printer.model.real_time_commands) {
    remove_real_time_bytes(label);
  }
  return label;
}

}  // namespace qrlabel
