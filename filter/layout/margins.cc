#include "layout/margins.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "layout/halftone.h"

namespace qrlabel {
namespace {

/// Round what would print in this area, if anything would.
std::optional<DotRect> ink_within(Page& page, const Transform& to_dots, const DotRect& area,
                                  const Settings& settings) {
  if (area.empty()) {
    return std::nullopt;
  }
  constexpr double most_pixels = 16e6;
  const double scale = std::min(1.0, std::sqrt(most_pixels / area.width() / area.height()));
  const Transform onwards =
      Transform::move(-area.left, -area.top).then(Transform::scale(scale, scale));
  const DotRect bounds = to_dot_rect(onwards(to_page_rect(area))).joined({0, 0, 1, 1});
  GreyImage image(bounds.width(), bounds.height());
  page.draw(to_dots.then(onwards), bounds, image);
  const std::optional<DotRect> ink =
      halftone(image, prepare_greys(page.artwork(), to_dots.then(onwards), bounds, settings, image))
          .inked_area();
  const Transform back =
      Transform::scale(1 / scale, 1 / scale).then(Transform::move(area.left, area.top));
  return ink ? std::optional(to_dot_rect(back(to_page_rect(*ink)))) : ink;
}

/// The least shift that brings a span within its limits.
double shift_into(double from, double to, int least, int most) {
  return from < least ? least - from : std::min(most - to, 0.0);
}

}  // namespace

void keep_ink_on_label(Page& page, const DotRect& label, const Settings& settings, PageFit& fit) {
  const DotRect& whole = fit.whole;
  // A page that is one dot too large is so by rounding.
  if (label.grown(1, 1).contains(whole) || settings.zoom > 1) {
    fit.cut = !label.grown(1, 1).contains(whole);
    return;
  }
  const std::array<DotRect, 4> margins{{{whole.left, whole.top, whole.right, label.top},
                                        {whole.left, label.bottom, whole.right, whole.bottom},
                                        {whole.left, label.top, label.left, label.bottom},
                                        {label.right, label.top, whole.right, label.bottom}}};
  if (std::ranges::none_of(margins, [&](const DotRect& margin) {
        return ink_within(page, fit.to_dots, margin.within(whole), settings).has_value();
      })) {
    return;
  }
  // Only the whole page shows whether a pale grey there is ink or a background.
  DotRect ink = ink_within(page, fit.to_dots, whole, settings).value_or(label);
  if (label.contains(ink)) {
    return;
  }
  const bool filled =
      settings.scaling == Scaling::Fill && !matches_label(page.size(), settings.media);
  if (settings.scaling == Scaling::None || filled) {
    fit.cut = true;
    return;
  }
  for (const Request& request : page.requests()) {
    const DotRect line = to_dot_rect(fit.to_dots(request.lines.front())).within(label);
    ink = line.empty() ? ink : ink.joined(line);
  }
  const double scale =
      std::min({1.0, 1.0 * label.width() / ink.width(), 1.0 * label.height() / ink.height()});
  const Transform shrink = Transform::scale(scale, scale);
  const Transform about_middle = shrink.then(Transform::move(
      (ink.left + ink.right) * (1 - scale) / 2, (ink.top + ink.bottom) * (1 - scale) / 2));
  const PageRect shrunk = about_middle(to_page_rect(ink));
  const Transform change = about_middle.then(
      Transform::move(shift_into(shrunk.left, shrunk.right, label.left, label.right),
                      shift_into(shrunk.top, shrunk.bottom, label.top, label.bottom)));
  fit.to_dots = fit.to_dots.then(change);
  fit.whole = to_dot_rect(change(to_page_rect(whole)));
  fit.clip = fit.whole.within(label);
}

}  // namespace qrlabel
