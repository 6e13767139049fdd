// Notes where a page has greys or colours, and whether it may hold a drawn code.
#pragma once

#include "input/mupdf/forwarding_device.h"
#include "input/mupdf/outline.h"
#include "layout/page.h"

namespace qrlabel {

class ArtworkRecorder : public ForwardingDevice {
 public:
  ArtworkRecorder(Mupdf& mupdf, fz_device* target, Artwork& artwork)
      : ForwardingDevice(mupdf, target), artwork_(artwork) {}

 private:
  void paint_path(const PathShape& shape, const Paint& paint) override;
  void paint_text(const TextShape& shape, const Paint& paint) override;
  void paint_image(const ImageShape& shape, const Paint& paint) override;
  void clip_to_path(const PathShape& shape, const fz_rect& scissor) override;
  void painting_shade(const fz_rect& area) override;
  void entering_group(const fz_rect& area, bool opaque) override;
  void entering_tile(const fz_rect& cell) override;

  [[nodiscard]] bool is_toned(const Paint& paint) const;
  void add_toned(const fz_rect& area);
  void look_for_bars(const PathShape& shape);

  Artwork& artwork_;
  PageRect cluster_;  ///< The small shapes that were drawn last, and lie close together.
  std::size_t corners_in_cluster_ = 0;
};

}  // namespace qrlabel
