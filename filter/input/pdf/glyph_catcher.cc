#include "input/pdf/glyph_catcher.h"

#include "input/mupdf/forwarding_device.h"

namespace qrlabel {
namespace {

class GlyphCatcher : public ForwardingDevice {
 public:
  GlyphCatcher(Mupdf& mupdf, fz_device* target, std::map<const fz_text_item*, std::size_t> wanted)
      : ForwardingDevice(mupdf, target), wanted_(std::move(wanted)) {}

  std::map<std::size_t, CaughtGlyph> take() { return std::move(caught_); }

 private:
  void paint_text(const TextShape& shape, const Paint& paint) override {
    std::array<float, 3> rgb{};
    if (paint.space != nullptr) {
      mupdf().call(fz_convert_color, paint.space, paint.colour, fz_device_rgb(mupdf().context()),
                   rgb.data(), nullptr, paint.parameters);
    }
    for (const fz_text_span* span = shape.text->head; span != nullptr; span = span->next) {
      for (const fz_text_item& item : std::span(span->items, static_cast<std::size_t>(span->len))) {
        if (const auto wanted = wanted_.find(&item); wanted != wanted_.end() && item.gid >= 0) {
          const Transform to_page =
              to_transform(matrix_of(*span, item)).then(to_transform(shape.ctm));
          const CaughtGlyph glyph{span->font, item.gid, to_page, rgb, paint.alpha, false};
          caught_.try_emplace(wanted->second, glyph).first->second.stroked |=
              shape.stroke != nullptr;
        }
      }
    }
  }

  std::map<const fz_text_item*, std::size_t> wanted_;
  std::map<std::size_t, CaughtGlyph> caught_;
};

}  // namespace

std::map<std::size_t, CaughtGlyph> catch_glyphs(Mupdf& mupdf, const Recording& recording,
                                                std::span<const std::size_t> numbers) {
  std::map<const fz_text_item*, std::size_t> wanted;
  for (const std::size_t number : numbers) {
    wanted[recording.items[number]] = number;
  }
  fz_rect ignored{};
  const Owned<fz_device> sink = mupdf.own(mupdf.call(fz_new_bbox_device, &ignored), fz_drop_device);
  GlyphCatcher catcher(mupdf, sink.get(), std::move(wanted));
  mupdf.call(fz_run_display_list, recording.drawing.get(), catcher.get(), fz_identity,
             fz_infinite_rect, mupdf.cookie());
  mupdf.call(fz_close_device, sink.get());
  return catcher.take();
}

}  // namespace qrlabel
