#include "layout/placement.h"

#include <algorithm>
#include <array>
#include <cmath>

#include "markup/variants.h"

namespace qrlabel {

namespace {

/// A binary search, since what is smaller fits wherever the larger does.
template <typename Find>
std::optional<Placement> largest(Dots least, Dots most, Find find) {
  std::optional<Placement> best = find(most);
  int fits = best ? most.value : least.value - 1;
  for (int too_large = most.value; fits + 1 < too_large;) {
    const int middle = (fits + too_large) / 2;
    const std::optional<Placement> found = find(Dots{middle});
    (found ? fits : too_large) = middle;
    best = found ? found : best;
  }
  return best;
}

}  // namespace

DotRect turned_part(const Figure& figure, DotRect part, int quarter_turns, int rows_per_square) {
  for (int turn = 0; turn < quarter_turns; ++turn) {
    const int height = turn % 2 == 0 ? figure.block.height() : figure.block.width();
    part = {height - part.bottom, part.left, height - part.top, part.right};
  }
  return {part.left, part.top * rows_per_square, part.right, part.bottom * rows_per_square};
}

PlacementSearch::PlacementSearch(const Request& request, const Transform& to_dots,
                                 const GreyImage& image, const Settings& settings)
    : request_(request),
      image_(image),
      dpi_(settings.printer.resolution.x),
      rows_per_square_(settings.printer.resolution.rows_per_square()),
      range_(request.module_range(settings)),
      comfortable_(comfortable_module(request.barcode.encoding, settings.printer.resolution)),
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
  const QuietZone& quiet = barcode.quiet_zone;
  const int across = image.width();
  const int down = image.height() / rows_per_square_;
  range_.most = std::min(
      {range_.most, Dots{(level ? across : down) / (barcode.columns() + quiet.left + quiet.right)},
       Dots{(level ? down : across) / (barcode.rows() + 2 * quiet.vertical)}});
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
    const DotRect block = request_.figure(range_.most, bar_range(range_.most).usual, dpi_).block;
    const int side = std::max(block.width(), block.height());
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

std::optional<Placement> PlacementSearch::find(Dots module, Dots bar_height, SearchArea area,
                                               std::span<const Placement> taken) {
  if (module < range_.least || module > range_.most || !is_on_label()) {
    return std::nullopt;
  }
  const Figure figure = request_.figure(module, bar_height, dpi_);
  const DotRect block = turned_part(figure, figure.block, quarter_turns_, rows_per_square_);
  const DotRect ink = turned_part(figure, figure.ink, quarter_turns_, rows_per_square_);
  // Where the block's top left corner must not be, if this part of it is to stay off `rect`.
  const auto corners_touching = [&](const DotRect& part, const DotRect& rect) {
    return DotRect{rect.left - part.right + 1, rect.top - part.bottom + 1, rect.right - part.left,
                   rect.bottom - part.top};
  };

  const FreeSpace& around = free_space(area);
  DotSet corners = around.dots.corners_for(block.width(), block.height());
  for (const Placement& other : taken) {
    corners.remove(corners_touching(block, other.ink));
    corners.remove(corners_touching(ink, other.with_quiet_zone));
  }

  const DotSet::Dot wanted = wanted_corner(ink.width(), ink.height());
  const DotSet::Dot target{wanted.x - ink.left, wanted.y - ink.top};
  const auto distance = [&](DotSet::Dot dot) {
    return std::hypot(dot.x - target.x, static_cast<double>(dot.y - target.y) / rows_per_square_);
  };
  std::optional<DotSet::Dot> best;
  for (const DotRect& anchor : around.anchors) {
    const auto corner = corners.nearest(target, corners_touching(block, anchor), rows_per_square_);
    if (corner && (!best || distance(*corner) < distance(*best))) {
      best = corner;
    }
  }
  if (!best) {
    return std::nullopt;
  }
  return Placement{module, bar_height, ink.moved(best->x, best->y), block.moved(best->x, best->y)};
}

std::optional<Placement> PlacementSearch::find_largest(SearchArea area,
                                                       std::span<const Placement> taken) {
  const std::optional<Placement> low = largest(range_.least, range_.most, [&](Dots module) {
    return find(module, bar_range(module).least, area, taken);
  });
  if (!low || !request_.barcode.facts().is_linear()) {
    return low;
  }
  return largest(low->bar_height, bar_range(low->module).usual,
                 [&](Dots height) { return find(low->module, height, area, taken); });
}

std::optional<Placement> PlacementSearch::find_alone() {
  const std::optional<Placement> near = find_largest(SearchArea::AtMarkup, {});
  if (near && near->module >= std::min(comfortable_, range_.most)) {
    return near;
  }
  const std::optional<Placement> far = find_largest(SearchArea::InLine, {});
  return far && (!near || far->module > near->module) ? far : near;
}

PlacementSearch search_for(Request& request, const Transform& to_dots, const GreyImage& image,
                           const Settings& settings) {
  if (request.variants) {
    choose_variant(request, settings, [&](const Request& variant) {
      return module_of(PlacementSearch(variant, to_dots, image, settings).find_alone());
    });
  }
  return {request, to_dots, image, settings};
}

}  // namespace qrlabel
