#include "input/pdf/markup_eraser.h"

#include <algorithm>
#include <span>

namespace qrlabel {

MarkupEraser::MarkupEraser(Mupdf& mupdf, fz_device* target, std::vector<const fz_text_item*> glyphs,
                           std::vector<ErasedShape> shapes)
    : ForwardingDevice(mupdf, target), glyphs_(std::move(glyphs)), shapes_(std::move(shapes)) {
  std::ranges::sort(glyphs_);
}

bool MarkupEraser::is_erased(const PageRect& bounds, bool stroked) const {
  constexpr double rounding = 0.05;
  return std::ranges::any_of(shapes_, [&](const ErasedShape& shape) {
    return shape.stroked == stroked && shape.bounds.grown(rounding, rounding).contains(bounds) &&
           bounds.grown(rounding, rounding).contains(shape.bounds);
  });
}

void MarkupEraser::paint_path(const PathShape& shape, const Paint& paint) {
  if (shapes_.empty() ||
      !is_erased(to_rect(mupdf().call(fz_bound_path, shape.path, nullptr, shape.ctm)),
                 shape.stroke != nullptr)) {
    ForwardingDevice::paint_path(shape, paint);
  }
}

void MarkupEraser::paint_image(const ImageShape& shape, const Paint& paint) {
  if (!shape.is_stencil || !is_erased(to_rect(fz_transform_rect(fz_unit_rect, shape.ctm)), false)) {
    ForwardingDevice::paint_image(shape, paint);
  }
}

void MarkupEraser::paint_text(const TextShape& shape, const Paint& paint) {
  ForwardingDevice::paint_text({without_markup(shape.text).get(), shape.stroke, shape.ctm}, paint);
}

void MarkupEraser::clip_to_text(const TextShape& shape, const fz_rect& scissor) {
  ForwardingDevice::clip_to_text({without_markup(shape.text).get(), shape.stroke, shape.ctm},
                                 scissor);
}

bool MarkupEraser::has_markup(const fz_text_span& span) const {
  return std::ranges::lower_bound(glyphs_, span.items) !=
         std::ranges::lower_bound(glyphs_, span.items + span.len);
}

Owned<fz_text> MarkupEraser::without_markup(const fz_text* text) const {
  const fz_text_span* span = text->head;
  while (span != nullptr && !has_markup(*span)) {
    span = span->next;
  }
  if (span == nullptr) {
    return own_text(mupdf(), fz_keep_text(mupdf().context(), text));
  }
  Owned<fz_text> rest = new_text(mupdf());
  for (span = text->head; span != nullptr; span = span->next) {
    for (const fz_text_item& item : std::span(span->items, static_cast<std::size_t>(span->len))) {
      if (item.gid >= 0 && !std::ranges::binary_search(glyphs_, &item)) {
        copy_glyph(mupdf(), *span, item, rest.get());
      }
    }
  }
  return rest;
}

}  // namespace qrlabel
