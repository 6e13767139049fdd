#include "layout/restamp.h"

#include <algorithm>
#include <cmath>

namespace qrlabel {
namespace {

int rounded(double value) { return static_cast<int>(std::lround(value)); }

/// 0, 1, -1, 2, -2 and so on.
int outwards(int index) { return index % 2 == 1 ? (index + 1) / 2 : -index / 2; }

}  // namespace

Restamper::Restamper(const DrawnCode& code, int rows_per_square)
    : code_(code),
      across_(code.sideways ? rows_per_square : 1),
      down_(code.sideways ? 1 : rows_per_square) {}

DotRect Restamper::to_label(const DotRect& rect) const {
  return code_.sideways ? DotRect{-rect.bottom, rect.left, -rect.top, rect.right} : rect;
}

DotRect Restamper::to_frame(const DotRect& rect) const { return in_frame(rect, code_.sideways); }

Restamper::Layout Restamper::layout_for(Dots module) const {
  Layout layout{{0}, {0}};
  for (const double width : code_.widths) {
    // A ratio of 2.5 that was measured as 2.49 still rounds up, which scans better.
    layout.columns.push_back(layout.columns.back() + rounded(width * module.value + 0.1) * across_);
  }
  const int rows = code_.cells.height();
  int height = module.value * down_;
  if (code_.symbology().is_linear()) {
    height = to_dot_rect(code_.area).height();
  } else if (code_.symbology().form == Symbology::Form::Stacked) {
    // Its rows keep their proportion to the module, but do not grow beyond their own height.
    const double own = code_.area.height() / rows;
    height = std::max(rounded(std::min(own * module.value / this->module(), own + 0.49)), 1);
  }
  for (int row = 1; row <= rows; ++row) {
    layout.rows.push_back(row * height);
  }
  return layout;
}

DotRect Restamper::centred(const Layout& layout) const {
  const PageRect& own = code_.area;
  return DotRect{0, 0, layout.columns.back(), layout.rows.back()}.moved(
      rounded((own.left + own.right - layout.columns.back()) / 2),
      rounded((own.top + own.bottom - layout.rows.back()) / 2));
}

// The dots that its original may have blackened: a picture is drawn up to a dot off its place.
DotRect Restamper::footprint() const {
  const PageRect most = code_.area.grown(1.1 * across_, 1.1 * down_);
  return to_dot_rect(code_.area).joined(to_dot_rect(most.within(code_.clear.grown(-0.5, -0.4))));
}

template <typename Visit>
bool Restamper::for_runs(const Layout& layout, const DotRect& area, Visit visit) const {
  const Bitmap& cells = code_.cells;
  const auto edge = [](const std::vector<int>& edges, int index) {
    return edges[static_cast<std::size_t>(index)];
  };
  for (int y = 0; y < cells.height(); ++y) {
    for (int first = 0, x = 1; x <= cells.width(); ++x) {
      if (x == cells.width() || cells.black(x, y) != cells.black(first, y)) {
        const DotRect run{edge(layout.columns, first), edge(layout.rows, y),
                          edge(layout.columns, x), edge(layout.rows, y + 1)};
        if (!visit(to_label(run.moved(area.left, area.top)), cells.black(first, y))) {
          return false;
        }
        first = x;
      }
    }
  }
  return true;
}

bool Restamper::is_exact(const Bitmap& label, Dots module) const {
  const Layout layout = layout_for(module);
  // The ends of a linear code's bars do not matter.
  const int ends = code_.symbology().is_linear() ? 1 : 0;
  for (int i = 0; i < 9; ++i) {
    const DotRect area = centred(layout).moved(outwards(i % 3), outwards(i / 3));
    const DotRect checked = to_label(area.grown(0, -ends));
    const auto is_there = [&](const DotRect& run, bool black) {
      return label.is_all(run.within(checked), black);
    };
    const DotRect old = footprint();
    const auto is_white = [&](const DotRect& rect) { return label.is_all(to_label(rect), false); };
    const bool ends_there =
        is_white({old.left, area.top + ends, area.left, area.bottom - ends}) &&
        is_white({area.right, area.top + ends, old.right, area.bottom - ends}) &&
        is_white({area.left, old.top, area.right, area.top - ends}) &&
        is_white({area.left, area.bottom + ends, area.right, old.bottom});
    if (label.bounds().contains(checked) && ends_there && for_runs(layout, area, is_there)) {
      return true;
    }
  }
  return false;
}

bool Restamper::is_free(const Bitmap& label, const DotRect& rect) const {
  return label.bounds().contains(to_label(rect)) && label.is_all(to_label(rect), false);
}

// On each side its quiet zone, or as much white as the original had if that is less.
DotRect Restamper::margins_kept(const Bitmap& label, Dots module) const {
  const int zone = code_.symbology().quiet_zone * module.value;
  // Bars do not grow in height, and may touch a bearer bar.
  const int zone_y = code_.symbology().is_linear() ? 0 : zone * down_;
  const DotRect own = to_dot_rect(code_.area).within(to_frame(label.bounds()));
  const auto white = [&](DotRect line, int step_x, int step_y, int most) {
    int count = 0;
    while (count < most && is_free(label, line.moved(count * step_x, count * step_y))) {
      ++count;
    }
    return count;
  };
  return {white({own.left - 1, own.top, own.left, own.bottom}, -1, 0, zone * across_),
          white({own.left, own.top - 1, own.right, own.top}, 0, -1, zone_y),
          white({own.right, own.top, own.right + 1, own.bottom}, 1, 0, zone * across_),
          white({own.left, own.bottom, own.right, own.bottom + 1}, 0, 1, zone_y)};
}

std::optional<DotRect> Restamper::stamp(Bitmap& label, Dots module,
                                        std::span<const DotRect> reserved) const {
  const DotRect old = footprint();
  label.fill(to_label(old), false);
  for (const Tail& tail : code_.tails) {
    label.fill(to_label(to_dot_rect(tail.area.grown(0.9, 0.4))), false);
  }
  const Layout layout = layout_for(module);
  const DotRect margins = margins_kept(label, module);
  const auto has_room = [&](const DotRect& area) {
    const auto intrudes = [&](const DotRect& zone) {
      return zone.overlaps(to_label(area)) && !to_label(old).contains(zone.within(to_label(area)));
    };
    // The corners of a tight quiet zone may have had ink in them before.
    return std::ranges::none_of(reserved, intrudes) &&
           is_free(label,
                   {area.left - margins.left, area.top, area.right + margins.right, area.bottom}) &&
           is_free(label,
                   {area.left, area.top - margins.top, area.right, area.bottom + margins.bottom});
  };

  // It may move so far that one of its edges stays where it was, up to about a millimetre.
  const DotRect middle = centred(layout);
  const auto leeway = [](double growth, int dots_to_square) {
    return std::clamp(rounded(growth / 2) + 1, 1, 8 * dots_to_square);
  };
  const int most_x = leeway(middle.width() - code_.area.width(), across_);
  const int most_y = code_.symbology().is_linear() && label.bounds().contains(own_area())
                         ? 0
                         : leeway(middle.height() - code_.area.height(), down_);
  for (int distance = 0; distance <= most_x + most_y; ++distance) {
    for (int i = 0; i <= 2 * std::min(distance, most_x); ++i) {
      const int y = distance - std::abs(outwards(i));
      for (const int sign : {1, -1}) {
        const DotRect area = middle.moved(outwards(i), sign * y);
        if (y <= most_y && has_room(area)) {
          stamp_tails(label, layout, area);
          for_runs(layout, area, [&](const DotRect& run, bool black) {
            label.fill(black ? run : DotRect{}, true);
            return true;
          });
          return to_label(area);
        }
      }
    }
  }
  return std::nullopt;
}

// A tail ends early where it would touch a digit of the caption, which does not move with it.
void Restamper::stamp_tails(Bitmap& label, const Layout& layout, const DotRect& area) const {
  std::vector<DotRect> dots;
  for (const auto& [column, own] : code_.tails) {
    const bool below = own.top > code_.area.top;
    const auto index = static_cast<std::size_t>(column);
    DotRect row{area.left + layout.columns[index], 0, area.left + layout.columns[index + 1], 1};
    row = row.moved(0, below ? area.bottom : area.top - 1);
    const auto has_room = [&] { return is_free(label, row.grown(1, 1).moved(0, below ? 1 : -1)); };
    for (int i = 0; i < rounded(own.height()) && has_room(); ++i) {
      dots.push_back(row);
      row = row.moved(0, below ? 1 : -1);
    }
  }
  for (const DotRect& row : dots) {
    label.fill(to_label(row), true);
  }
}

GreyImage Restamper::picture(const Bitmap& label, const DotRect& area) const {
  const DotRect own = to_frame(area);
  const bool linear = code_.symbology().is_linear();
  const int zone = rounded((linear ? 14 : 2) * std::ceil(module())) + 2;
  const int middle = (own.top + own.bottom) / 2;
  const DotRect inked =
      linear ? DotRect{own.left - 1, middle, own.right + 1, middle + 1} : own.grown(1, 1);
  const DotRect seen = inked.grown(zone * across_, linear ? 0 : zone * down_);
  // zxing-cpp needs more than a pixel or two to a module.
  const int zoom = module() < 3 ? 2 : 1;
  const int zoom_x = zoom * down_;
  const int zoom_y = linear ? 1 : zoom * across_;
  GreyImage image(seen.width() * zoom_x, seen.height() * zoom_y);
  const DotRect on_label = inked.within(to_frame(label.bounds()));
  for (int y = on_label.top; y < on_label.bottom; ++y) {
    const int first = (y - seen.top) * zoom_y;
    const std::span<std::uint8_t> row = image.row(first);
    for (int x = on_label.left; x < on_label.right; ++x) {
      if (code_.sideways ? label.black(-y - 1, x) : label.black(x, y)) {
        std::fill_n(row.begin() + (x - seen.left) * zoom_x, zoom_x, 0);
      }
    }
    for (int copy = 1; copy < zoom_y; ++copy) {
      std::ranges::copy(row, image.row(first + copy).begin());
    }
  }
  return image;
}

}  // namespace qrlabel
