#include "input/mupdf/dot_device.h"

#include <algorithm>
#include <cmath>

#include "input/mupdf/drawable_range.h"
#include "input/mupdf/outline.h"

namespace qrlabel {
namespace {

/// Moves a span that is thinner than a dot onto the dot in its middle.
bool widen(double& from, double& to) {
  constexpr double rounding = 0.01;
  if (to - from >= 1 - rounding) {
    return false;
  }
  from = std::floor((from + to) / 2);
  to = from + 1;
  return true;
}

/// The rules that would fall between the dots: thin shapes, and the sides of a thin frame.
std::vector<PageRect> hairlines_of(const std::vector<Subpath>& subpaths) {
  std::vector<PageRect> shapes;
  const auto is_box = [](const Subpath& s) { return !s.curved && s.points.size() <= 6; };
  if (subpaths.size() == 2 && is_box(subpaths[0]) && is_box(subpaths[1]) &&
      subpaths[0].bounds.contains(subpaths[1].bounds)) {
    const PageRect& outer = subpaths[0].bounds;
    const PageRect& inner = subpaths[1].bounds;
    shapes = {{outer.left, outer.top, outer.right, inner.top},
              {outer.left, inner.bottom, outer.right, outer.bottom},
              {outer.left, outer.top, inner.left, outer.bottom},
              {inner.right, outer.top, outer.right, outer.bottom}};
  } else {
    for (const Subpath& subpath : subpaths) {
      shapes.push_back(subpath.bounds);
    }
  }
  std::vector<PageRect> hairlines;
  for (PageRect shape : shapes) {
    if (!shape.empty() && std::max(shape.width(), shape.height()) >= 1 &&
        (widen(shape.left, shape.right) || widen(shape.top, shape.bottom))) {
      hairlines.push_back(shape);
    }
  }
  return hairlines;
}

/// Artwork often puts an edge exactly on the centres of dots, where rounding errors would decide
/// for each bar anew, and close the gaps between some.
fz_matrix off_centres(fz_matrix ctm) {
  constexpr float nudge = 0.03F;
  ctm.e -= nudge;
  ctm.f -= nudge;
  return ctm;
}

void snap(float& origin, float& extent, int pixels) {
  const float sign = extent < 0 ? -1 : 1;
  const auto natural = static_cast<float>(pixels);
  const float dots = std::abs(std::abs(extent) - natural) < 1
                         ? natural
                         : std::abs(std::round(origin + extent) - std::round(origin));
  origin = std::round(origin);
  extent = sign * std::max(dots, 1.0F);
}

/// MuPDF stretches an image outwards to whole dots, which resamples one that was made to match.
fz_matrix on_whole_dots(fz_matrix m, const fz_image* image) {
  constexpr float straight = 0.01F;
  if (std::abs(m.b) < straight && std::abs(m.c) < straight) {
    m.b = m.c = 0;
    snap(m.e, m.a, image->w);
    snap(m.f, m.d, image->h);
  } else if (std::abs(m.a) < straight && std::abs(m.d) < straight) {
    m.a = m.d = 0;
    snap(m.f, m.b, image->w);
    snap(m.e, m.c, image->h);
  }
  return m;
}

}  // namespace

struct DotDevice::Hooks {
  static DotDevice& self(fz_context* context) { return CallbackScope<DotDevice>::object(context); }

  static bool is_left_out(fz_context* context, const fz_path* path, fz_matrix ctm) {
    const PageRect bounds = to_rect(fz_bound_path(context, path, nullptr, ctm));
    return std::ranges::any_of(self(context).left_out_,
                               [&](const PageRect& area) { return area.contains(bounds); });
  }

  /// Fills a path, or clips to it.
  template <auto function, typename... Rest>
  static void area(fz_context* context, fz_device* device, const fz_path* path, int even_odd,
                   fz_matrix ctm, Rest... rest) {
    const auto draw = self(context).plain_.*function;
    if (is_within_reach(context, path, 0, ctm)) {
      draw(context, device, path, even_odd, ctm, rest...);
      return;
    }
    Mupdf& mupdf = self(context).mupdf_;
    mupdf.shield([&] {
      mupdf.call(draw, device, drawn_in(mupdf, path, ctm).get(), even_odd, fz_identity, rest...);
    });
  }

  static void fill_path(fz_context* context, fz_device* device, const fz_path* path, int even_odd,
                        fz_matrix ctm, fz_colorspace* space, const float* colour, float alpha,
                        fz_color_params parameters) {
    if (is_left_out(context, path, ctm)) {
      return;
    }
    ctm = off_centres(ctm);
    constexpr auto fill =
        area<&fz_device::fill_path, fz_colorspace*, const float*, float, fz_color_params>;
    fill(context, device, path, even_odd, ctm, space, colour, alpha, parameters);
    Mupdf& mupdf = self(context).mupdf_;
    mupdf.shield([&] {
      for (const PageRect& line : hairlines_of(subpaths_of(mupdf, path, ctm))) {
        const Owned<fz_path> square = new_path(mupdf);
        mupdf.call(fz_rectto, square.get(), 0.0F, 0.0F, 1.0F, 1.0F);
        const fz_matrix onto = to_matrix({line.width(), 0, 0, line.height(), line.left, line.top});
        mupdf.call(fill, device, square.get(), 0, onto, space, colour, alpha, parameters);
      }
    });
  }

  template <typename... Rest>
  static void stroke_path(fz_context* context, fz_device* device, const fz_path* path,
                          const fz_stroke_state* stroke, fz_matrix ctm, Rest... rest) {
    if (!is_left_out(context, path, ctm)) {
      self(context).plain_.stroke_path(context, device, path, stroke, off_centres(ctm), rest...);
    }
  }

  template <auto function, typename... Rest>
  static void image(fz_context* context, fz_device* device, fz_image* image, fz_matrix ctm,
                    Rest... rest) {
    (self(context).plain_.*function)(context, device, image, on_whole_dots(ctm, image), rest...);
  }
};

DotDevice::DotDevice(Mupdf& mupdf, GreyImage& image, const DotRect& clip,
                     std::vector<PageRect> left_out)
    : mupdf_(mupdf), left_out_(std::move(left_out)), plain_{}, scope_(mupdf.context(), this) {
  pixmap_ =
      mupdf.own(mupdf.call(fz_new_pixmap_with_data, fz_device_gray(mupdf.context()), image.width(),
                           image.height(), nullptr, 0, image.width(), image.row(0).data()),
                fz_drop_pixmap);
  const fz_irect box{clip.left, clip.top, clip.right, clip.bottom};
  device_ = mupdf.own(mupdf.call(fz_new_draw_device_with_bbox, fz_identity, pixmap_.get(), &box),
                      fz_drop_device);
  plain_ = *device_;
  device_->fill_path = Hooks::fill_path;
  device_->stroke_path = Hooks::stroke_path;
  device_->clip_path = Hooks::area<&fz_device::clip_path>;
  device_->fill_image = Hooks::image<&fz_device::fill_image>;
  device_->fill_image_mask = Hooks::image<&fz_device::fill_image_mask>;
  device_->clip_image_mask = Hooks::image<&fz_device::clip_image_mask>;
}

void DotDevice::finish() {
  mupdf_.call(fz_close_device, device_.get());
  mupdf_.require_nothing_skipped();
}

}  // namespace qrlabel
