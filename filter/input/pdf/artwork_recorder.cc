#include "input/pdf/artwork_recorder.h"

#include <algorithm>

#include "input/mupdf/barcode_font.h"

namespace qrlabel {

void ArtworkRecorder::paint_path(const PathShape& shape, const Paint& paint) {
  if (is_toned(paint)) {
    add_toned(mupdf().call(fz_bound_path, shape.path, shape.stroke, shape.ctm));
  }
  look_for_bars(shape);
  ForwardingDevice::paint_path(shape, paint);
}

void ArtworkRecorder::paint_text(const TextShape& shape, const Paint& paint) {
  if (is_toned(paint)) {
    add_toned(mupdf().call(fz_bound_text, shape.text, shape.stroke, shape.ctm));
  }
  for (const fz_text_span* span = shape.text->head; span != nullptr; span = span->next) {
    artwork_.may_hold_codes = artwork_.may_hold_codes || mupdf().barcode_fonts().is_code(*span);
  }
  ForwardingDevice::paint_text(shape, paint);
}

void ArtworkRecorder::paint_image(const ImageShape& shape, const Paint& paint) {
  artwork_.may_hold_codes = true;
  const fz_image& image = *shape.image;
  const bool black_and_white = image.bpc == 1 && image.mask == nullptr && paint.alpha == 1 &&
                               fz_colorspace_is_gray(mupdf().context(), image.colorspace) != 0;
  if (shape.is_stencil ? is_toned(paint) : !black_and_white) {
    artwork_.has_toned_picture = artwork_.has_toned_picture || !shape.is_stencil;
    add_toned(fz_transform_rect(fz_unit_rect, shape.ctm));
  }
  ForwardingDevice::paint_image(shape, paint);
}

void ArtworkRecorder::clip_to_path(const PathShape& shape, const fz_rect& scissor) {
  look_for_bars(shape);
  ForwardingDevice::clip_to_path(shape, scissor);
}

void ArtworkRecorder::painting_shade(const fz_rect& area) { add_toned(area); }

void ArtworkRecorder::entering_group(const fz_rect& area, bool opaque) {
  if (!opaque) {
    add_toned(area);
  }
}

// The pattern's one cell says nothing of where it will be repeated, but the clip does.
void ArtworkRecorder::entering_tile(const fz_rect& /*cell*/) { add_toned(fz_infinite_rect); }

bool ArtworkRecorder::is_toned(const Paint& paint) const {
  if (paint.space == nullptr || paint.alpha < 1) {
    return paint.alpha < 1;
  }
  float grey = 0;
  mupdf().call(fz_convert_color, paint.space, paint.colour, fz_device_gray(mupdf().context()),
               &grey, nullptr, paint.parameters);
  return grey > 0.15F && grey < 0.98F;  // The black of CMYK is a little lighter than black.
}

void ArtworkRecorder::add_toned(const fz_rect& area) {
  constexpr std::size_t most_areas = 1000;
  const PageRect seen =
      to_rect(fz_intersect_rect(area, fz_device_current_scissor(mupdf().context(), get())));
  std::vector<PageRect>& toned = artwork_.toned;
  if (!toned.empty() && (toned.size() == most_areas || toned.back().grown(4, 4).overlaps(seen))) {
    toned.back() = toned.back().joined(seen);
  } else if (!seen.empty()) {
    toned.push_back(seen);
  }
}

// Codes have many more corners for their area than the rules of a table.
void ArtworkRecorder::look_for_bars(const PathShape& shape) {
  constexpr std::size_t fewest_corners = 40;
  constexpr double most_area_for_corner = 320;  // In square points, or 0.4 square centimetres.
  constexpr double reach = 60;
  if (artwork_.may_hold_codes) {
    return;
  }
  for (const Subpath& subpath : subpaths_of(mupdf(), shape.path, shape.ctm)) {
    const PageRect box = subpath.bounds.grown(0.1, 0.1);  // A stroked line has no width.
    const std::size_t corners = std::max<std::size_t>(subpath.points.size() - 1, 4);
    if (subpath.points.size() < 2 || (corners < 20 && std::min(box.width(), box.height()) > 20)) {
      continue;
    }
    if (corners_in_cluster_ == 0 || !cluster_.overlaps(box.grown(reach, reach))) {
      cluster_ = box;
      corners_in_cluster_ = 0;
    }
    cluster_ = cluster_.joined(box);
    corners_in_cluster_ += corners;
    if (corners_in_cluster_ >= fewest_corners) {
      artwork_.may_hold_codes = artwork_.may_hold_codes ||
                                cluster_.width() * cluster_.height() <
                                    most_area_for_corner * static_cast<double>(corners_in_cluster_);
      corners_in_cluster_ = 0;
    }
  }
}

}  // namespace qrlabel
