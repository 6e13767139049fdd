#include "layout/placement.h"

#include <algorithm>
#include <array>
#include <cmath>

namespace qrlabel {

PlacementSearch::PlacementSearch(const Request& request, const Transform& to_dots,
                                 const GreyImage& image, const Settings& settings)
    : request_(request),
      image_(image),
      rows_per_square_(settings.printer.resolution.rows_per_square()),
      range_(request.module_range(settings)),
      tints_print_white_(settings.halftone != Halftone::Dither),
      round_label_(RoundLabel::of(settings)) {
  const Point direction = to_dots.vector(request.direction);
  const bool level = std::abs(direction.x) * rows_per_square_ >= std::abs(direction.y);
  quarter_turns_ = level ? (direction.x > 0 ? 0 : 2) : (direction.y > 0 ? 1 : 3);

  for (const PageRect& line : request.lines) {
    DotRect dots = to_dot_rect(to_dots(line));
    dots = dots.joined({dots.left, dots.top, dots.left + 1, dots.top + 1});
    if (dots.overlaps(image.bounds())) {
      box_ = lines_.empty() ? dots : box_.joined(dots);
      lines_.push_back(dots.within(image.bounds()));
    }
  }
  tone_ = background_tone(image, lines_);

  const Barcode& barcode = request.barcode;
  modules_across_ = level ? barcode.columns() : barcode.rows();
  modules_down_ = level ? barcode.rows() : barcode.columns();
  range_.most = std::min(
      {range_.most, Dots{image.width() / (modules_across_ + 2 * barcode.quiet_zone)},
       Dots{image.height() / rows_per_square_ / (modules_down_ + 2 * barcode.quiet_zone)}});
}

const PlacementSearch::FreeSpace& PlacementSearch::free_space(SearchArea area) {
  std::optional<FreeSpace>& known = area == SearchArea::AtMarkup ? at_markup_ : in_line_;
  if (!known) {
    std::vector<DotRect> anchors = lines_;
    Tone tone = tone_;
    if (area == SearchArea::InLine) {
      // The pale tint of a form field or a table row is no ink, and need not hem a symbol in.
      constexpr Tone pale{200, GreyImage::white};
      tone = tints_print_white_ && tone.darkest >= pale.darkest ? pale : tone;
      for (const bool across : {true, false}) {
        anchors.push_back(stretched(image_, lines_.front(), tone, across));
      }
      if (round_label_) {  // Near the rim, neither the row nor the column has room.
        anchors.push_back(lines_.front().joined(round_label_->middle_dot()));
      }
    }
    DotRect window = anchors.front();
    for (const DotRect& anchor : anchors) {
      window = window.joined(anchor);
    }
    const int side = range_.most.value * request_.barcode.square_side();
    known.emplace(FreeSpace{std::move(anchors),
                            DotSet(image_, window.grown(side, side * rows_per_square_), tone)});
    for (int y = 0; round_label_ && y < image_.height(); ++y) {
      const DotRect on_label = round_label_->row(y);
      known->dots.remove({0, y, on_label.left, y + 1});
      known->dots.remove({on_label.right, y, image_.width(), y + 1});
    }
  }
  return *known;
}

DotSet::Dot PlacementSearch::wanted_corner(int width, int height) const {
  // The symbol's top is level with that of the markup, as it is read, and `align` moves it along
  // the line. The table has that for each turn, in halves of the room to spare across and down.
  const Align align = request_.align.value_or(Align::Left);
  const int along = align == Align::Left ? 0 : align == Align::Center ? 1 : 2;
  const std::array<DotSet::Dot, 4> halves{{{along, 0}, {2, along}, {2 - along, 2}, {0, 2 - along}}};
  const DotSet::Dot at = halves[static_cast<std::size_t>(quarter_turns_)];
  return {box_.left + (box_.width() - width) * at.x / 2,
          box_.top + (box_.height() - height) * at.y / 2};
}

std::optional<Placement> PlacementSearch::find(Dots module, SearchArea area,
                                               std::span<const Placement> taken) {
  if (module < range_.least || module > range_.most || !is_on_label()) {
    return std::nullopt;
  }
  const int width = module.value * modules_across_;
  const int height = module.value * modules_down_ * rows_per_square_;
  const int quiet_x = module.value * request_.barcode.quiet_zone;
  const int quiet_y = quiet_x * rows_per_square_;
  const int outer_width = width + 2 * quiet_x;
  const int outer_height = height + 2 * quiet_y;
  const auto corners_touching = [&](const DotRect& rect) {
    return DotRect{rect.left - outer_width + 1, rect.top - outer_height + 1, rect.right,
                   rect.bottom};
  };

  const FreeSpace& around = free_space(area);
  DotSet corners = around.dots.corners_for(outer_width, outer_height);
  for (const Placement& other : taken) {
    corners.remove(corners_touching(other.symbol));
    corners.remove(corners_touching(other.with_quiet_zone).grown(-quiet_x, -quiet_y));
  }

  const DotSet::Dot wanted = wanted_corner(width, height);
  const DotSet::Dot target{wanted.x - quiet_x, wanted.y - quiet_y};
  const auto distance = [&](DotSet::Dot dot) {
    return std::hypot(dot.x - target.x, static_cast<double>(dot.y - target.y) / rows_per_square_);
  };
  std::optional<DotSet::Dot> best;
  for (const DotRect& anchor : around.anchors) {
    const auto corner = corners.nearest(target, corners_touching(anchor), rows_per_square_);
    if (corner && (!best || distance(*corner) < distance(*best))) {
      best = corner;
    }
  }
  if (!best) {
    return std::nullopt;
  }
  const DotRect outer = DotRect{0, 0, outer_width, outer_height}.moved(best->x, best->y);
  return Placement{module, outer.grown(-quiet_x, -quiet_y), outer};
}

// A binary search, since a smaller symbol fits wherever a larger one does.
std::optional<Placement> PlacementSearch::find_largest(SearchArea area,
                                                       std::span<const Placement> taken) {
  std::optional<Placement> best = find(range_.most, area, taken);
  int fits = best ? range_.most.value : range_.least.value - 1;
  for (int too_large = range_.most.value; fits + 1 < too_large;) {
    const int middle = (fits + too_large) / 2;
    const std::optional<Placement> found = find(Dots{middle}, area, taken);
    (found ? fits : too_large) = middle;
    best = found ? found : best;
  }
  return best;
}

}  // namespace qrlabel
