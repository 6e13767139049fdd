// MuPDF's renderer, set up for a printer whose dots are few and either black or white.
#pragma once

#include <vector>

#include "common/image.h"
#include "input/mupdf/mupdf.h"

namespace qrlabel {

class DotDevice {
 public:
  /// Shapes that lie wholly inside one of `left_out`, in dots, are not drawn.
  DotDevice(Mupdf& mupdf, GreyImage& image, const DotRect& clip,
            std::vector<PageRect> left_out = {});

  [[nodiscard]] fz_device* get() const { return device_.get(); }
  void finish();

 private:
  struct Hooks;

  Mupdf& mupdf_;
  std::vector<PageRect> left_out_;
  Owned<fz_pixmap> pixmap_;
  Owned<fz_device> device_;
  fz_device plain_;  ///< The functions that the hooks stand in for.
  CallbackScope<DotDevice> scope_;
};

}  // namespace qrlabel
