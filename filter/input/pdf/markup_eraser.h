#pragma once

#include <vector>

#include "input/mupdf/forwarding_device.h"

namespace qrlabel {

/// Passes on a recorded page without its markup.
class MarkupEraser : public ForwardingDevice {
 public:
  /// `glyphs` are entries of the recording. Shapes wholly inside one of `decorated` go too.
  MarkupEraser(Mupdf& mupdf, fz_device* target, std::vector<const fz_text_item*> glyphs,
               std::vector<PageRect> decorated);

 private:
  void paint_path(const PathShape& shape, const Paint& paint) override;
  void paint_text(const TextShape& shape, const Paint& paint) override;
  void clip_to_text(const TextShape& shape, const fz_rect& scissor) override;

  [[nodiscard]] bool has_markup(const fz_text_span& span) const;
  [[nodiscard]] Owned<fz_text> without_markup(const fz_text* text) const;

  std::vector<const fz_text_item*> glyphs_;  ///< Sorted.
  std::vector<PageRect> decorated_;
};

}  // namespace qrlabel
