#include "input/mupdf/drawable_range.h"

#include <algorithm>
#include <cmath>

namespace qrlabel {
namespace {

constexpr float reach = 1 << 21;  // In dots. The distance between two points must fit too.
constexpr PageRect reachable{-reach, -reach, reach, reach};

struct Copy {
  fz_path* path;
  fz_matrix ctm;

  static fz_path* path_of(void* self) { return static_cast<Copy*>(self)->path; }

  static fz_point near(void* self, float x, float y) {
    const fz_point point = fz_transform_point_xy(x, y, static_cast<Copy*>(self)->ctm);
    const auto clamp = [](float value) { return std::fmin(std::fmax(value, -reach), reach); };
    return {clamp(point.x), clamp(point.y)};
  }

  template <auto function>
  static void add_point(fz_context* context, void* self, float x, float y) {
    const fz_point point = near(self, x, y);
    function(context, path_of(self), point.x, point.y);
  }

  static void add_curve(fz_context* context, void* self, float x1, float y1, float x2, float y2,
                        float x, float y) {
    const fz_point first = near(self, x1, y1);
    const fz_point second = near(self, x2, y2);
    const fz_point end = near(self, x, y);
    fz_curveto(context, path_of(self), first.x, first.y, second.x, second.y, end.x, end.y);
  }
};

}  // namespace

bool is_within_reach(const fz_irect& dots) {
  return reachable.contains(to_rect(fz_rect_from_irect(dots)));
}

bool is_within_reach(fz_context* context, const fz_path* path, double margin,
                     const fz_matrix& ctm) {
  const PageRect own = to_rect(fz_bound_path(context, path, nullptr, fz_identity));
  if (own.left > own.right) {
    return true;  // It has no points.
  }
  const PageRect bounds = own.grown(margin, margin);
  // Huge terms can cancel here, and yet not in the rasteriser's floats.
  constexpr double largest_term = 1e12;
  const double term = std::max({-bounds.left, -bounds.top, bounds.right, bounds.bottom}) *
                      (std::abs(ctm.a) + std::abs(ctm.b) + std::abs(ctm.c) + std::abs(ctm.d));
  return term < largest_term && std::isfinite(ctm.e + ctm.f) &&
         reachable.contains(to_transform(ctm)(bounds));
}

Owned<fz_path> drawn_in(Mupdf& mupdf, const fz_path* path, const fz_matrix& ctm) {
  Owned<fz_path> result = new_path(mupdf);
  fz_path_walker walker{};
  walker.moveto = Copy::add_point<fz_moveto>;
  walker.lineto = Copy::add_point<fz_lineto>;
  walker.curveto = Copy::add_curve;
  walker.closepath = [](fz_context* context, void* self) {
    fz_closepath(context, Copy::path_of(self));
  };
  Copy copy{result.get(), ctm};
  mupdf.call(fz_walk_path, path, &walker, static_cast<void*>(&copy));
  return result;
}

}  // namespace qrlabel
