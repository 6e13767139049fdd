// Notes the shapes and the straight edges of a page on their way to another device.
#pragma once

#include <vector>

#include "input/mupdf/forwarding_device.h"
#include "reading/drawn_page.h"

namespace qrlabel {

class ShapeRecorder : public ForwardingDevice {
 public:
  ShapeRecorder(Mupdf& mupdf, fz_device* target, DrawnPage& page)
      : ForwardingDevice(mupdf, target), page_(page) {}

 private:
  void paint_path(const PathShape& shape, const Paint& paint) override;
  void paint_image(const ImageShape& shape, const Paint& paint) override;
  void clip_to_path(const PathShape& shape, const fz_rect& scissor) override;
  void clip_to_text(const TextShape& shape, const fz_rect& scissor) override;
  void clip_to_image(const ImageShape& shape, const fz_rect& scissor) override;
  void entering_group(const fz_rect& area, bool opaque) override;
  void entering_tile(const fz_rect& cell) override;
  void left_container() override;

  void add(Shape shape, bool opaque);
  void add_edges(const std::vector<Point>& outline);
  void enter(bool keeps_opaque);

  DrawnPage& page_;
  std::size_t points_ = 0;
  /// For each open container, whether paint in it surely hides what lies under it.
  std::vector<bool> opaque_{true};
};

}  // namespace qrlabel
