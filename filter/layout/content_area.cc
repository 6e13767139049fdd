#include "layout/content_area.h"

#include <algorithm>
#include <cmath>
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
  const Dots module = std::max(request.module_range(settings).least,
                               comfortable_module(request.barcode.encoding, resolution));
  const DotRect block =
      request.figure(module, request.bar_range(module, resolution.x).usual, resolution.x).block;
  const Point below =
      downwards(request.direction) * to_points(Dots{block.height()}, resolution.x).value;
  const PageRect& first = request.lines.front();
  PageRect area = first.moved(below.x, below.y);
  // An oblong symbol may be longer than its markup.
  const double length = std::abs(dot_product({first.width(), first.height()}, request.direction));
  if (const double beyond = to_points(Dots{block.width()}, resolution.x).value - length;
      beyond > 0 && block.width() > block.height()) {
    area = area.joined(area.moved(request.direction.x * beyond, request.direction.y * beyond));
  }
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
