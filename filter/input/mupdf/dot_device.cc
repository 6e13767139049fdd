#include "input/mupdf/dot_device.h"

#include <algorithm>
#include <cmath>

#include "input/mupdf/barcode_font.h"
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

/// Puts one side of an image on whole dots: as many as it has pixels, if it is nearly that long.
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
ImageShape on_whole_dots(ImageShape shape) {
  fz_matrix& m = shape.ctm;
  constexpr float straight = 0.01F;
  if (std::abs(m.b) < straight && std::abs(m.c) < straight) {
    m.b = m.c = 0;
    snap(m.e, m.a, shape.image->w);
    snap(m.f, m.d, shape.image->h);
  } else if (std::abs(m.a) < straight && std::abs(m.d) < straight) {
    m.a = m.d = 0;
    snap(m.f, m.b, shape.image->w);
    snap(m.e, m.c, shape.image->h);
  }
  return shape;
}

/// From dark red to pink, with crimson and vermilion, but not orange, brown or purple.
bool is_red(int red, int green, int blue) {
  const int others = std::max(green, blue);
  const int lead = red - others;
  return lead > 0 && 20 * lead >= 9 * (255 - others) && std::abs(green - blue) <= lead;
}

}  // namespace

DotDevice::DotDevice(Mupdf& mupdf, GreyImage& image, const DotRect& clip)
    : ForwardingDevice(mupdf, nullptr), image_(image) {
  if (image.omits_red) {
    pixmap_ = mupdf.own(mupdf.call(fz_new_pixmap, fz_device_rgb(mupdf.context()), image.width(),
                                   image.height(), nullptr, 0),
                        fz_drop_pixmap);
    std::uint8_t* colours = pixmap_->samples;
    for (const std::uint8_t grey : image.bytes()) {
      colours = std::fill_n(colours, 3, grey);
    }
  } else {
    pixmap_ = mupdf.own(
        mupdf.call(fz_new_pixmap_with_data, fz_device_gray(mupdf.context()), image.width(),
                   image.height(), nullptr, 0, image.width(), image.row(0).data()),
        fz_drop_pixmap);
  }
  const fz_irect box{clip.left, clip.top, clip.right, clip.bottom};
  renderer_ = mupdf.own(mupdf.call(fz_new_draw_device_with_bbox, fz_identity, pixmap_.get(), &box),
                        fz_drop_device);
  discarder_ = mupdf.own(mupdf.call(fz_new_device_of_size, int{sizeof(fz_device)}), fz_drop_device);
  visible_.push_back(to_rect(fz_rect_from_irect(box)));
  choose_target();
}

void DotDevice::finish() {
  forward_to(renderer_.get());
  mupdf().call(fz_close_device, get());
  mupdf().require_nothing_skipped();
  if (image_.omits_red) {
    copy_all_but_red();
  }
}

void DotDevice::copy_all_but_red() {
  const std::uint8_t* colour = pixmap_->samples;
  for (std::uint8_t& grey : image_.bytes()) {
    const int red = *colour++;
    const int green = *colour++;
    const int blue = *colour++;
    grey = is_red(red, green, blue)
               ? GreyImage::white
               : static_cast<std::uint8_t>((77 * red + 151 * green + 28 * blue) / 256);
  }
}

void DotDevice::paint_path(const PathShape& shape, const Paint& paint) {
  PathShape nudged = shape;
  nudged.ctm = off_centres(shape.ctm);
  if (shape.stroke != nullptr) {
    require_drawable(is_drawable(mupdf(), nudged));
    ForwardingDevice::paint_path(nudged, paint);
    return;
  }
  fill(nudged, paint);
  for (const PageRect& line : hairlines_of(subpaths_of(mupdf(), nudged.path, nudged.ctm))) {
    const Owned<fz_path> square = new_path(mupdf());
    mupdf().call(fz_rectto, square.get(), 0.0F, 0.0F, 1.0F, 1.0F);
    fill({square.get(), nullptr, 0,
          to_matrix({line.width(), 0, 0, line.height(), line.left, line.top})},
         paint);
  }
}

void DotDevice::fill(const PathShape& shape, const Paint& paint) {
  if (is_drawable(mupdf(), shape)) {
    ForwardingDevice::paint_path(shape, paint);
  } else {
    ForwardingDevice::paint_path(
        {clamped_path(mupdf(), shape).get(), nullptr, shape.even_odd, fz_identity}, paint);
  }
}

void DotDevice::paint_text(const TextShape& shape, const Paint& paint) {
  require_drawable(is_drawable(mupdf(), shape));
  BarcodeFonts& fonts = mupdf().barcode_fonts();
  const fz_text_span* span = shape.text->head;
  while (span != nullptr && !fonts.is_code(*span)) {
    span = span->next;
  }
  if (span == nullptr || shape.stroke != nullptr) {
    ForwardingDevice::paint_text(shape, paint);
    return;
  }
  // MuPDF's cache of glyphs rounds their places, which would change the spaces between them.
  const Owned<fz_text> rest = new_text(mupdf());
  for (span = shape.text->head; span != nullptr; span = span->next) {
    const bool bars = fonts.is_code(*span);
    for (const fz_text_item& item : std::span(span->items, static_cast<std::size_t>(span->len))) {
      if (const Owned<fz_path> outline = bars ? fonts.outline_of(*span, item) : nullptr) {
        paint_path({outline.get(), nullptr, 0, shape.ctm}, paint);
      } else {
        copy_glyph(mupdf(), *span, item, rest.get());
      }
    }
  }
  ForwardingDevice::paint_text({rest.get(), nullptr, shape.ctm}, paint);
}

void DotDevice::paint_image(const ImageShape& shape, const Paint& paint) {
  mupdf().require_sound_image(shape.image);
  ForwardingDevice::paint_image(on_whole_dots(shape), paint);
}

void DotDevice::clip_to_path(const PathShape& shape, const fz_rect& scissor) {
  Owned<fz_path> clamped;
  PathShape clip = shape;
  if (!is_drawable(mupdf(), shape)) {
    require_drawable(shape.stroke == nullptr);
    clamped = clamped_path(mupdf(), shape);
    clip = {clamped.get(), nullptr, shape.even_odd, fz_identity};
  }
  narrow_to(mupdf().call(fz_bound_path, clip.path, clip.stroke, clip.ctm), scissor);
  ForwardingDevice::clip_to_path(clip, scissor);
}

void DotDevice::clip_to_text(const TextShape& shape, const fz_rect& scissor) {
  require_drawable(is_drawable(mupdf(), shape));
  narrow_to(mupdf().call(fz_bound_text, shape.text, shape.stroke, shape.ctm), scissor);
  ForwardingDevice::clip_to_text(shape, scissor);
}

void DotDevice::clip_to_image(const ImageShape& shape, const fz_rect& scissor) {
  mupdf().require_sound_image(shape.image);
  const ImageShape snapped = on_whole_dots(shape);
  narrow_to(fz_transform_rect(fz_unit_rect, snapped.ctm), scissor);
  ForwardingDevice::clip_to_image(snapped, scissor);
}

void DotDevice::entering_group(const fz_rect& area, bool /*opaque*/) { narrow_to(area); }

// The cell is drawn by itself, wherever it lies, and then copied into the visible area.
void DotDevice::entering_tile(const fz_rect& cell) {
  require_drawable(is_drawable(cell));
  visible_.push_back(visible_.back().empty() ? PageRect{} : to_rect(cell));
  choose_target();
}

void DotDevice::left_container() {
  visible_.pop_back();  // MuPDF lets no end through that had no beginning.
  choose_target();
}

void DotDevice::require_drawable(bool drawable) const {
  if (!drawable && !visible_.back().empty()) {
    throw damaged_file("part of it cannot be drawn");
  }
}

void DotDevice::narrow_to(const fz_rect& area, const fz_rect& scissor) {
  visible_.push_back(visible_.back().within(to_rect(area)).within(to_rect(scissor)));
  choose_target();
}

// Inside clips that do not overlap nothing shows, and the renderer would crash on it.
void DotDevice::choose_target() {
  forward_to(visible_.back().empty() ? discarder_.get() : renderer_.get());
}

}  // namespace qrlabel
