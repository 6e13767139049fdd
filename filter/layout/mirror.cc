#include "layout/mirror.h"

namespace qrlabel {

void mirror(Label& label) {
  const int width = label.dots.width();
  Bitmap mirrored(width, label.dots.height());
  for (int y = 0; y < mirrored.height(); ++y) {
    for (int x = 0; x < width; ++x) {
      mirrored.blacken_if(label.dots.black(x, y), width - 1 - x, y);
    }
  }
  label.dots = std::move(mirrored);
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
