#include "layout/mirror.h"

namespace qrlabel {

namespace {

Bitmap mirrored(const Bitmap& dots) {
  Bitmap result(dots.width(), dots.height());
  for (int y = 0; y < dots.height(); ++y) {
    for (int x = 0; x < dots.width(); ++x) {
      result.blacken_if(dots.black(x, y), dots.width() - 1 - x, y);
    }
  }
  return result;
}

}  // namespace

void mirror(Label& label) {
  const int width = label.dots.width();
  label.dots = mirrored(label.dots);
  label.red = mirrored(label.red);
  for (FoundCode& code : label.codes) {
    code.area = code.area.moved(width - code.area.right - code.area.left, 0);
  }
  for (StampedSymbol& symbol : label.symbols) {
    for (DotRect* rect : {&symbol.area, &symbol.with_quiet_zone}) {
      *rect = rect->moved(width - rect->right - rect->left, 0);
    }
  }
}

}  // namespace qrlabel
