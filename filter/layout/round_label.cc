#include "layout/round_label.h"

#include <cmath>
#include <numbers>

namespace qrlabel {
namespace {

int dot_after(double points, int dpi) {
  return static_cast<int>(std::ceil(points * dpi / points_per_inch));
}
int dot_before(double points, int dpi) {
  return static_cast<int>(std::floor(points * dpi / points_per_inch));
}

}  // namespace

std::optional<RoundLabel> RoundLabel::of(const Settings& settings) {
  const Media& media = settings.media;
  if (media.facts.diameter == 0 || media.continuous) {
    return std::nullopt;
  }
  const Resolution resolution = settings.printer.resolution;
  const Point centre{media.size.width / 2 - media.printable.left,
                     media.size.height / 2 - media.printable.top};
  // A dot less, since the printable area is rounded to dots.
  const double radius = to_points(Millimetres{media.facts.diameter / 2.0}).value -
                        to_points(Dots{1}, resolution.x).value;
  return RoundLabel(centre, radius, resolution);
}

DotRect RoundLabel::row(int y) const {
  const auto from_centre = [&](int edge) {
    return std::abs(to_points(Dots{edge}, resolution_.y).value - centre_.y);
  };
  const double down = std::max(from_centre(y), from_centre(y + 1));
  const double across = std::sqrt(std::max(radius_ * radius_ - down * down, 0.0));
  const int left = dot_after(centre_.x - across, resolution_.x);
  return {left, y, std::max(left, dot_before(centre_.x + across, resolution_.x)), y + 1};
}

DotRect RoundLabel::middle_dot() const {
  return DotRect{0, 0, 1, 1}.moved(dot_before(centre_.x, resolution_.x),
                                   dot_before(centre_.y, resolution_.y));
}

PageRect RoundLabel::inner_square() const {
  const double half = radius_ / std::numbers::sqrt2;
  const int dpi = resolution_.x;
  const auto points = [&](int dots) { return to_points(Dots{dots}, dpi).value; };
  return {points(dot_after(centre_.x - half, dpi)), points(dot_after(centre_.y - half, dpi)),
          points(dot_before(centre_.x + half, dpi)), points(dot_before(centre_.y + half, dpi))};
}

}  // namespace qrlabel
