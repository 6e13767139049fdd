#pragma once

#include <vector>

#include "input/mupdf/forwarding_device.h"

namespace qrlabel {

/// A display list keeps copies of its paths, so they are known again by their bounds.
struct ErasedShape {
  PageRect bounds;
  bool stroked;
};

/// Passes on a recorded page without its markup.
class MarkupEraser : public ForwardingDevice {
 public:
  /// `glyphs` are entries of the recording. The shapes have their bounds in dots.
  MarkupEraser(Mupdf& mupdf, fz_device* target, std::vector<const fz_text_item*> glyphs,
               std::vector<ErasedShape> shapes);

 private:
  void paint_path(const PathShape& shape, const Paint& paint) override;
  void paint_text(const TextShape& shape, const Paint& paint) override;
  void paint_image(const ImageShape& shape, const Paint& paint) override;
  void clip_to_text(const TextShape& shape, const fz_rect& scissor) override;

  [[nodiscard]] bool is_erased(const PageRect& bounds, bool stroked) const;
  [[nodiscard]] bool has_markup(const fz_text_span& span) const;
  [[nodiscard]] Owned<fz_text> without_markup(const fz_text* text) const;

  std::vector<const fz_text_item*> glyphs_;  ///< Sorted.
  std::vector<ErasedShape> shapes_;
};

}  // namespace qrlabel
