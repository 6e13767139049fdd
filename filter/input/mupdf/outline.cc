#include "input/mupdf/outline.h"

namespace qrlabel {
namespace {

struct Walk {
  Mupdf& mupdf;
  Transform transform;
  std::vector<Subpath> subpaths = {};

  static void add(void* self, float x, float y, bool starts, bool curved) {
    auto& walk = *static_cast<Walk*>(self);
    walk.mupdf.shield([&] {
      const Point point = walk.transform(Point{x, y});
      if (starts || walk.subpaths.empty()) {
        walk.subpaths.push_back({{}, rect_at(point)});
        walk.subpaths.back().points.reserve(5);
      }
      Subpath& subpath = walk.subpaths.back();
      subpath.points.push_back(point);
      subpath.bounds = subpath.bounds.joined(rect_at(point));
      subpath.curved = subpath.curved || curved;
    });
  }

  static void close(fz_context* /*context*/, void* self) {
    auto& walk = *static_cast<Walk*>(self);
    walk.mupdf.shield([&] {
      if (!walk.subpaths.empty()) {
        const Point first = walk.subpaths.back().points.front();
        walk.subpaths.back().points.push_back(first);
      }
    });
  }
};

}  // namespace

std::vector<Subpath> subpaths_of(Mupdf& mupdf, const fz_path* path, const fz_matrix& ctm) {
  fz_path_walker walker{};
  walker.moveto = [](fz_context*, void* w, float x, float y) { Walk::add(w, x, y, true, false); };
  walker.lineto = [](fz_context*, void* w, float x, float y) { Walk::add(w, x, y, false, false); };
  walker.curveto = [](fz_context*, void* w, float x1, float y1, float x2, float y2, float x,
                      float y) {
    Walk::add(w, x1, y1, false, true);
    Walk::add(w, x2, y2, false, true);
    Walk::add(w, x, y, false, true);
  };
  walker.closepath = Walk::close;
  Walk walk{mupdf, to_transform(ctm)};
  mupdf.call(fz_walk_path, path, &walker, static_cast<void*>(&walk));
  return std::move(walk.subpaths);
}

}  // namespace qrlabel
