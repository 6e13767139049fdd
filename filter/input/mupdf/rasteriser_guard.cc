// MuPDF's centre-of-dot rasteriser writes outside its tables if a shape is out of its reach, or if
// two clips do not overlap. The linker's --wrap sends every shape through these checks first.
#include <algorithm>
#include <cmath>

#include "input/mupdf/drawable_range.h"

static_assert(FZ_VERSION_MAJOR == 1 && FZ_VERSION_MINOR == 21,
              "compare the declarations below with source/fitz/draw-imp.h");

namespace {

/// If it is not, `drawn` is left empty.
bool is_visible(fz_context* context, const fz_path* path, double margin, const fz_matrix& ctm,
                fz_irect clip, fz_irect* drawn) {
  if (fz_is_empty_irect(clip) == 0) {
    if (qrlabel::is_within_reach(context, path, margin, ctm) && qrlabel::is_within_reach(clip)) {
      return true;
    }
    // Not fz_throw: MuPDF would leak the outline of a glyph.
    fz_warn(context, "%s", qrlabel::Mupdf::shape_left_out);
  }
  if (drawn != nullptr) {
    *drawn = fz_empty_irect;
  }
  return false;
}

}  // namespace

// NOLINTBEGIN(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)
extern "C" {

// Both return whether there is nothing to draw.
int __real_fz_flatten_fill_path(fz_context*, void*, const fz_path*, fz_matrix, float, fz_irect,
                                fz_irect*);
int __real_fz_flatten_stroke_path(fz_context*, void*, const fz_path*, const fz_stroke_state*,
                                  fz_matrix, float, float, fz_irect, fz_irect*);

int __wrap_fz_flatten_fill_path(fz_context* context, void* rasteriser, const fz_path* path,
                                fz_matrix ctm, float flatness, fz_irect clip, fz_irect* drawn) {
  if (!is_visible(context, path, 0, ctm, clip, drawn)) {
    return 1;
  }
  return __real_fz_flatten_fill_path(context, rasteriser, path, ctm, flatness, clip, drawn);
}

int __wrap_fz_flatten_stroke_path(fz_context* context, void* rasteriser, const fz_path* path,
                                  const fz_stroke_state* pen, fz_matrix ctm, float flatness,
                                  float width, fz_irect clip, fz_irect* drawn) {
  const bool mitred = pen->linejoin == FZ_LINEJOIN_MITER || pen->linejoin == FZ_LINEJOIN_MITER_XPS;
  const double margin = std::abs(width) * (mitred ? std::max(std::abs(pen->miterlimit), 1.0F) : 1);
  if (!is_visible(context, path, margin, ctm, clip, drawn)) {
    return 1;
  }
  return __real_fz_flatten_stroke_path(context, rasteriser, path, pen, ctm, flatness, width, clip,
                                       drawn);
}
}
// NOLINTEND(bugprone-reserved-identifier,cert-dcl37-c,cert-dcl51-cpp,readability-identifier-naming)
