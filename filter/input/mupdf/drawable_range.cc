#include "input/mupdf/drawable_range.h"

#include <algorithm>
#include <cmath>

namespace qrlabel {
namespace {

constexpr float farthest = 1 << 21;  // The distance between two points must fit too.
constexpr PageRect drawable{-farthest, -farthest, farthest, farthest};

struct Copy {
  fz_path* path;
  fz_matrix ctm;

  static fz_path* path_of(void* self) { return static_cast<Copy*>(self)->path; }

  static fz_point clamped(void* self, float x, float y) {
    const fz_point point = fz_transform_point_xy(x, y, static_cast<Copy*>(self)->ctm);
    const auto clamp = [](float value) { return std::fmin(std::fmax(value, -farthest), farthest); };
    return {clamp(point.x), clamp(point.y)};
  }

  template <auto function>
  static void add_point(fz_context* context, void* self, float x, float y) {
    const fz_point point = clamped(self, x, y);
    function(context, path_of(self), point.x, point.y);
  }

  static void add_curve(fz_context* context, void* self, float x1, float y1, float x2, float y2,
                        float x, float y) {
    const fz_point first = clamped(self, x1, y1);
    const fz_point second = clamped(self, x2, y2);
    const fz_point end = clamped(self, x, y);
    fz_curveto(context, path_of(self), first.x, first.y, second.x, second.y, end.x, end.y);
  }
};

/// How far a stroke may stand out from its path, in the path's own units.
double overhang(const fz_stroke_state* stroke) {
  if (stroke == nullptr) {
    return 0;
  }
  const bool mitred =
      stroke->linejoin == FZ_LINEJOIN_MITER || stroke->linejoin == FZ_LINEJOIN_MITER_XPS;
  return std::abs(stroke->linewidth) * (mitred ? std::max(std::abs(stroke->miterlimit), 1.0F) : 1);
}

bool is_drawable(const fz_rect& own_bounds, double margin, const fz_matrix& ctm) {
  if (own_bounds.x0 > own_bounds.x1) {
    return true;  // It has no points.
  }
  const PageRect bounds = to_rect(own_bounds).grown(margin, margin);
  // Huge terms can cancel here, and yet not in the rasteriser's floats.
  constexpr double largest_term = 1e12;
  const double term = std::max({-bounds.left, -bounds.top, bounds.right, bounds.bottom}) *
                      (std::abs(ctm.a) + std::abs(ctm.b) + std::abs(ctm.c) + std::abs(ctm.d));
  return term < largest_term && std::isfinite(ctm.e + ctm.f) &&
         drawable.contains(to_transform(ctm)(bounds));
}

/// MuPDF has FreeType draw smaller glyphs, which never reach the rasteriser.
bool has_large_glyphs(const TextShape& shape) {
  constexpr float largest_cached = 256;
  for (const fz_text_span* span = shape.text->head; span != nullptr; span = span->next) {
    if (!(fz_matrix_max_expansion(fz_concat(span->trm, shape.ctm)) < largest_cached / 2)) {
      return true;
    }
  }
  return false;
}

}  // namespace

bool is_drawable(const fz_rect& area) { return is_drawable(area, 0, fz_identity); }

bool is_drawable(Mupdf& mupdf, const PathShape& shape) {
  return is_drawable(mupdf.call(fz_bound_path, shape.path, nullptr, fz_identity),
                     overhang(shape.stroke), shape.ctm);
}

bool is_drawable(Mupdf& mupdf, const TextShape& shape) {
  return (shape.stroke == nullptr && !has_large_glyphs(shape)) ||
         is_drawable(mupdf.call(fz_bound_text, shape.text, nullptr, fz_identity),
                     overhang(shape.stroke), shape.ctm);
}

Owned<fz_path> clamped_path(Mupdf& mupdf, const PathShape& shape) {
  Owned<fz_path> result = new_path(mupdf);
  fz_path_walker walker{};
  walker.moveto = Copy::add_point<fz_moveto>;
  walker.lineto = Copy::add_point<fz_lineto>;
  walker.curveto = Copy::add_curve;
  walker.closepath = [](fz_context* context, void* self) {
    fz_closepath(context, Copy::path_of(self));
  };
  Copy copy{result.get(), shape.ctm};
  mupdf.call(fz_walk_path, shape.path, &walker, static_cast<void*>(&copy));
  return result;
}

}  // namespace qrlabel
