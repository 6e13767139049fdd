#include "layout/content_area.h"

#include <algorithm>
#include <utility>

#include "symbols/module_size.h"

namespace qrlabel {
namespace {

/// Found by drawing, so that a white background or the paper of a scan does not count.
std::optional<PageRect> inked_area(Page& page) {
  const Size size = page.size();
  const double scale = std::min(2.0, 2000 / std::max(size.width, size.height));
  GreyImage image(static_cast<int>(size.width * scale) + 1,
                  static_cast<int>(size.height * scale) + 1);
  page.draw(Transform::scale(scale, scale), image.bounds(), image);
  const auto is_ink = [](std::uint8_t grey) { return grey < 224; };
  std::optional<PageRect> area;
  for (int y = 0; y < image.height(); ++y) {
    const std::span<const std::uint8_t> row = std::as_const(image).row(y);
    if (const auto first = std::ranges::find_if(row, is_ink); first != row.end()) {
      const auto end = std::find_if(row.rbegin(), row.rend(), is_ink).base();
      const PageRect line{static_cast<double>(first - row.begin()), static_cast<double>(y),
                          static_cast<double>(end - row.begin()), y + 1.0};
      area = area.value_or(line).joined(line);
    }
  }
  return area ? std::optional(Transform::scale(1 / scale, 1 / scale)(area->grown(1, 1))) : area;
}

}  // namespace

PageRect area_for(const Request& request, const Settings& settings) {
  const Resolution resolution = settings.printer.resolution;
  const Dots module =
      std::max(request.module_range(settings).least, comfortable_module(resolution));
  const double height =
      to_points(module, resolution.x).value * request.barcode.rows_with_quiet_zone();
  const Point below = downwards(request.direction) * height;
  PageRect area = request.lines.front().moved(below.x, below.y);
  for (const PageRect& line : request.lines) {
    area = area.joined(line);
  }
  return area;
}

PageRect content_area(Page& page, const Settings& settings) {
  const PageRect paper = rect_of(page.size());
  std::optional<PageRect> area = inked_area(page);
  for (const Request& request : page.requests()) {
    const PageRect markup = area_for(request, settings);
    area = area.value_or(markup).joined(markup);
  }
  return area && area->overlaps(paper) ? area->within(paper) : paper;
}

}  // namespace qrlabel
