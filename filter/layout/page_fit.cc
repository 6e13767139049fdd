#include "layout/page_fit.h"

#include <algorithm>
#include <cmath>

#include "common/error.h"

namespace qrlabel {
namespace {

constexpr double tolerance = to_points(Millimetres{2}).value + 0.01;

double mismatch(Size page, Size label, bool continuous) {
  return std::max(std::abs(page.width - label.width),
                  continuous ? 0 : std::abs(page.height - label.height));
}

bool matches(Size page, const Media& media) {
  return std::min(mismatch(page, media.size, media.continuous),
                  mismatch(page, size_of(media.printable), media.continuous)) <= tolerance;
}

double scale_to_fit(Size page, Size room) {
  return std::min(room.width / page.width, room.height / page.height);
}

/// Turns and scales the area of a page, and puts its top left corner on the dot nearest `corner`.
PageFit fit(const PageRect& area, int turns, double scale, Point corner, Resolution resolution) {
  const Transform points_to_dots =
      Transform::scale(resolution.x / points_per_inch, resolution.y / points_per_inch);
  const Transform turned =
      Transform::clockwise(turns).then(Transform::scale(scale, scale)).then(points_to_dots);
  const PageRect bounds = turned(area);
  const Point at = points_to_dots(corner);
  const Transform to_dots =
      turned.then(Transform::move(std::round(at.x) - bounds.left, std::round(at.y) - bounds.top));
  const DotRect whole = to_dot_rect(to_dots(area));
  return {to_dots, whole, whole};
}

class Fitter {
 public:
  explicit Fitter(const Settings& settings)
      : settings_(settings),
        media_(settings.media),
        label_(printable_size(settings)),
        room_(label_) {
    if (media_.continuous) {
      room_.height = HUGE_VAL;
    }
  }

  LabelFit one_up(const PageShape& page) {
    const int turns = turns_for(page);
    const Size size = size_of(page.area).turned(turns);
    const bool resized = settings_.scaling == Scaling::Fit || settings_.scaling == Scaling::Fill;
    if (!page.cropped && page.kind != Page::Kind::Picture && matches(size, media_) &&
        settings_.zoom == 1 && (!resized || is_borderless() || page.kind == Page::Kind::Prepared)) {
      return unscaled(page, turns, size);
    }
    const double scale = scale_for(page, size) * settings_.zoom;
    if (media_.continuous) {
      label_.height = size.height * scale;
    }
    const Point spare{label_.width - size.width * scale, label_.height - size.height * scale};
    Point corner = spare * 0.5;
    if (page.cropped) {  // At the top left, which leaves the most room for symbols.
      corner = {std::min(corner.x, tolerance), std::min(corner.y, tolerance)};
    } else if (scale == 1 && !resized) {  // At the top, in case the real label is as short.
      corner = {std::max(corner.x, 0.0), 0};
    }
    return finish({fit(page.area, turns, scale, corner, resolution())});
  }

  LabelFit several_up(std::span<const PageShape> pages) {
    // The grid and the turn in which the first page comes out largest.
    const int count = settings_.number_up;
    int columns = 1;
    int turns = 0;
    double best = 0;
    for (const int candidate_turns : {0, 1}) {
      for (int across = 1; across <= count; ++across) {
        const Size page = size_of(pages[0].area).turned(candidate_turns);
        const double scale = count % across == 0 ? scale_to_fit(page, cell(across)) : 0;
        if (scale > best * 1.01) {
          best = scale;
          columns = across;
          turns = candidate_turns;
        }
      }
    }
    std::vector<PageFit> fits;
    for (const PageShape& page : pages) {
      const Size size = size_of(page.area).turned(turns);
      const double scale =
          std::min(1.0, scale_to_fit(size, cell(columns))) * std::min(1.0, settings_.zoom);
      const PageRect slot = slot_of(static_cast<int>(fits.size()), columns, turns);
      fits.push_back(fit(page.area, turns, scale,
                         {slot.left + (slot.width() - size.width * scale) / 2,
                          slot.top + (slot.height() - size.height * scale) / 2},
                         resolution()));
    }
    return finish(std::move(fits));
  }

 private:
  [[nodiscard]] Resolution resolution() const { return settings_.printer.resolution; }
  [[nodiscard]] bool is_borderless() const {
    return mismatch(media_.size, label_, media_.continuous) < 1;
  }

  [[nodiscard]] Size cell(int columns) const {
    const int rows = settings_.number_up / columns;
    return {label_.width / columns, label_.height / rows};
  }

  /// The pages follow one another as someone reads who holds the label with them upright.
  [[nodiscard]] PageRect slot_of(int index, int columns, int turns) const {
    const int rows = settings_.number_up / columns;
    const int across = turns == 0 ? columns : rows;
    const int down = turns == 0 ? rows : columns;
    const std::string& order = settings_.number_up_layout;
    const bool by_rows = order[0] == 'l' || order[0] == 'r';
    int x = by_rows ? index % across : index / down;
    int y = by_rows ? index / across : index % down;
    x = order.find("rl") == std::string::npos ? x : across - 1 - x;
    y = order.find("bt") == std::string::npos ? y : down - 1 - y;
    const Size size = cell(columns);
    return rect_of(size).moved((turns == 0 ? x : columns - 1 - y) * size.width,
                               (turns == 0 ? y : x) * size.height);
  }

  [[nodiscard]] int turns_for(const PageShape& page) const {
    const bool prepared = page.kind == Page::Kind::Prepared;
    const int asked = prepared ? 0 : settings_.quarter_turns.value_or(0);
    const int other = asked % 2 == 0 ? asked + 1 : (asked + 1) % 4;
    const Size size = size_of(page.area).turned(asked);
    if (page.kind != Page::Kind::Picture && !page.cropped) {
      // Applications send a page that is already turned along with the request to turn it.
      if (matches(size, media_) || matches(size.turned(1), media_)) {
        return matches(size, media_) ? asked : other;
      }
    }
    const double most = page.kind == Page::Kind::Picture || settings_.scaling == Scaling::Fit ||
                                settings_.scaling == Scaling::Fill
                            ? HUGE_VAL
                            : page.true_scale;
    const double upright = std::min(most, scale_to_fit(size, room_));
    const double turned = std::min(most, scale_to_fit(size.turned(1), room_));
    if (page.sideways_turns && most != HUGE_VAL && turned > upright * 1.01) {
      return asked % 2 == 0 ? *page.sideways_turns : 0;  // Whatever lets its codes print largest.
    }
    if (asked != 0) {
      return asked;
    }
    if (media_.continuous && !is_narrow(Points{label_.width}) && turned != 1) {
      return 0;  // On a wide roll, turning would only use more of it.
    }
    return turned > upright * 1.01 ? page.sideways_turns.value_or(1) : 0;
  }

  [[nodiscard]] double scale_for(const PageShape& page, Size size) const {
    const double fitting = scale_to_fit(size, room_);
    switch (settings_.scaling) {
      case Scaling::None: return page.true_scale;
      case Scaling::Fit: return fitting;
      case Scaling::Fill: return media_.continuous ? fitting : 1 / scale_to_fit(label_, size);
      case Scaling::Auto: break;
    }
    return page.kind == Page::Kind::Picture ? fitting : std::min(page.true_scale, fitting);
  }

  /// The page is the label or its printable area, whichever it is nearer to.
  LabelFit unscaled(const PageShape& page, int turns, Size size) {
    const bool whole_label =
        mismatch(size, media_.size, media_.continuous) < mismatch(size, label_, media_.continuous);
    const Point corner =
        whole_label ? Point{-media_.printable.left, -media_.printable.top} : Point{};
    if (media_.continuous) {
      const double margins = media_.size.height - media_.printable.height();
      label_.height = size.height - (whole_label ? margins : 0);
    }
    return finish({fit(page.area, turns, 1, corner, resolution())});
  }

  [[nodiscard]] LabelFit finish(std::vector<PageFit> pages) const {
    const Dots longest = std::min(media_.max_length, Dots{limits::label_side_dots});
    const Dots width = nearest_dots(Points{label_.width}, resolution().x);
    Dots height = nearest_dots(Points{std::min(label_.height, 1e6)}, resolution().y);
    height = std::max(height, media_.continuous ? media_.min_length : Dots{1});
    if (height > longest || std::int64_t{width.value} * height.value > limits::label_dots) {
      throw JobError(
          "a label {:.0f} mm long is over this printer's limit of {:.0f} mm ({} dots); "
          "use shorter pages",
          to_millimetres(Points{label_.height}).value,
          to_millimetres(longest, resolution().y).value, longest.value);
    }
    for (PageFit& page : pages) {
      page.clip = page.clip.within({0, 0, width.value, height.value});
    }
    return {width, height, std::move(pages)};
  }

  const Settings& settings_;
  const Media& media_;
  Size label_;
  Size room_;
};

}  // namespace

LabelFit fit_pages(std::span<const PageShape> pages, const Settings& settings) {
  Fitter fitter(settings);
  return settings.number_up == 1 ? fitter.one_up(pages[0]) : fitter.several_up(pages);
}

double scale_to_fit_either_way(Size page, Size room) {
  return std::max(scale_to_fit(page, room), scale_to_fit(page.turned(1), room));
}

Size printable_size(const Settings& settings) {
  const auto whole_dots = [](double length, int dpi) {
    return to_points(std::max(Dots{1}, nearest_dots(Points{length}, dpi)), dpi).value;
  };
  return {whole_dots(settings.media.printable.width(), settings.printer.resolution.x),
          whole_dots(settings.media.printable.height(), settings.printer.resolution.y)};
}

bool matches_label(Size page, const Media& media) {
  return matches(page, media) || matches(page.turned(1), media);
}

}  // namespace qrlabel
