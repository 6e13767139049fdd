#include "input/pdf/shape_recorder.h"

#include <algorithm>
#include <cmath>

#include "input/mupdf/outline.h"

namespace qrlabel {
namespace {

// A label has far fewer. Artwork with more holds no borders or underlines that matter.
constexpr std::size_t most_edges = 20'000;
constexpr std::size_t most_points = 200'000;

bool is_rectangle(const std::vector<Subpath>& subpaths) {
  if (subpaths.size() != 1 || subpaths[0].curved || subpaths[0].points.size() < 4) {
    return false;
  }
  const PageRect inside = subpaths[0].bounds.grown(-0.1, -0.1);
  const std::vector<Point>& points = subpaths[0].points;
  return std::ranges::all_of(points,
                             [&](Point p) {
                               return (p.x < inside.left || p.x > inside.right) &&
                                      (p.y < inside.top || p.y > inside.bottom);
                             }) &&
         std::abs(points[0].x - points[2].x) > 0.1 && std::abs(points[0].y - points[2].y) > 0.1;
}

}  // namespace

void ShapeRecorder::paint_path(const PathShape& shape, const Paint& paint) {
  if (points_ < most_points) {
    Shape noted;
    noted.bounds = to_rect(mupdf().call(fz_bound_path, shape.path, nullptr, shape.ctm));
    for (Subpath& subpath : subpaths_of(mupdf(), shape.path, shape.ctm)) {
      add_edges(subpath.points);
      if (subpath.points.size() > 1) {
        noted.outlines.push_back(std::move(subpath.points));
      }
    }
    if (shape.stroke != nullptr) {
      noted.stroke_width = std::abs(shape.stroke->linewidth * fz_matrix_expansion(shape.ctm));
    }
    noted.even_odd = shape.even_odd != 0;
    add(std::move(noted), shape.stroke == nullptr && paint.alpha == 1);
  }
  ForwardingDevice::paint_path(shape, paint);
}

void ShapeRecorder::paint_image(const ImageShape& shape, const Paint& paint) {
  const Transform to_page = to_transform(shape.ctm);
  const fz_image& image = *shape.image;
  Shape noted;
  noted.bounds = to_page(PageRect{0, 0, 1, 1});
  noted.outlines = {
      {to_page(Point{0, 0}), to_page(Point{1, 0}), to_page(Point{1, 1}), to_page(Point{0, 1})}};
  // dvips draws a rule as a stencil of one pixel.
  noted.is_picture = !shape.is_stencil || image.w != 1 || image.h != 1;
  const bool opaque = !shape.is_stencil && paint.alpha == 1 && image.mask == nullptr &&
                      image.use_colorkey == 0 &&
                      image.n == fz_colorspace_n(mupdf().context(), image.colorspace);
  add(std::move(noted), opaque);
  ForwardingDevice::paint_image(shape, paint);
}

void ShapeRecorder::clip_to_path(const PathShape& shape, const fz_rect& scissor) {
  enter(shape.stroke == nullptr && is_rectangle(subpaths_of(mupdf(), shape.path, shape.ctm)));
  ForwardingDevice::clip_to_path(shape, scissor);
}

void ShapeRecorder::clip_to_text(const TextShape& shape, const fz_rect& scissor) {
  enter(false);
  ForwardingDevice::clip_to_text(shape, scissor);
}

void ShapeRecorder::clip_to_image(const ImageShape& shape, const fz_rect& scissor) {
  enter(false);
  ForwardingDevice::clip_to_image(shape, scissor);
}

void ShapeRecorder::entering_group(const fz_rect& /*area*/, bool opaque) { enter(opaque); }
void ShapeRecorder::entering_tile(const fz_rect& /*cell*/) { enter(false); }
void ShapeRecorder::enter(bool keeps_opaque) { opaque_.push_back(keeps_opaque && opaque_.back()); }

void ShapeRecorder::left_container() {
  if (opaque_.size() > 1) {
    opaque_.pop_back();
  }
}

void ShapeRecorder::add(Shape shape, bool opaque) {
  if (shape.outlines.empty() || points_ >= most_points) {
    return;
  }
  for (const std::vector<Point>& outline : shape.outlines) {
    points_ += outline.size();
  }
  if (opaque && opaque_.back()) {
    shape.covers =
        shape.bounds.within(to_rect(fz_device_current_scissor(mupdf().context(), get())));
  }
  shape.glyphs_before = page_.glyphs.size();
  page_.shapes.push_back(std::move(shape));
}

void ShapeRecorder::add_edges(const std::vector<Point>& outline) {
  for (std::size_t i = 1; i < outline.size() && page_.edges.size() < most_edges; ++i) {
    const Point step = outline[i] - outline[i - 1];
    if (std::min(std::abs(step.x), std::abs(step.y)) < 0.1 && dot_product(step, step) > 1) {
      page_.edges.push_back({outline[i - 1], outline[i]});
    }
  }
}

}  // namespace qrlabel
