// MuPDF's renderer, set up for a printer whose dots are few and either black or white.
#pragma once

#include <vector>

#include "common/image.h"
#include "input/mupdf/forwarding_device.h"

namespace qrlabel {

class DotDevice : public ForwardingDevice {
 public:
  DotDevice(Mupdf& mupdf, GreyImage& image, const DotRect& clip);

  /// Throws JobError if anything could not be drawn.
  void finish();

 private:
  void paint_path(const PathShape& shape, const Paint& paint) override;
  void paint_text(const TextShape& shape, const Paint& paint) override;
  void paint_image(const ImageShape& shape, const Paint& paint) override;
  void clip_to_path(const PathShape& shape, const fz_rect& scissor) override;
  void clip_to_text(const TextShape& shape, const fz_rect& scissor) override;
  void clip_to_image(const ImageShape& shape, const fz_rect& scissor) override;
  void entering_group(const fz_rect& area, bool opaque) override;
  void entering_tile(const fz_rect& cell) override;
  void left_container() override;

  void fill(const PathShape& shape, const Paint& paint);
  void require_drawable(bool drawable) const;
  void narrow_to(const fz_rect& area, const fz_rect& scissor = fz_infinite_rect);
  void choose_target();
  void copy_all_but_red();

  GreyImage& image_;
  Owned<fz_pixmap> pixmap_;  ///< The image itself, or if that omits red, a copy in colour.
  Owned<fz_device> renderer_;
  Owned<fz_device> discarder_;
  std::vector<PageRect> visible_;  ///< The label, and what each open container leaves of it.
};

}  // namespace qrlabel
