// What stands on a sheet, in blocks: the pieces from which its labels are put together.
#pragma once

#include <span>
#include <vector>

#include "scanning/components.h"

namespace qrlabel {

/// All places are in millimetres.
struct SheetBlock {
  enum class Kind {
    Plain,
    Frame,  ///< A closed box, with all that is in it.
    Aside,  ///< A paragraph of small print, a header, a footer or a lone rule.
  };

  PageRect box;
  Kind kind = Kind::Plain;
  std::vector<PageRect> codes = {};  ///< And pieces of markup. A label has at least one.
};

struct CutLine {
  bool upright;
  double at;
};

struct SheetContent {
  std::vector<SheetBlock> blocks;
  std::vector<CutLine> cut_lines;
};

/// `ink` holds the components of `picture`, which has `pixels` to a millimetre. Specks are left
/// out. The codes are in millimetres.
SheetContent content_of(const Bitmap& picture, std::span<const Component> ink, double pixels,
                        std::span<const PageRect> codes);

}  // namespace qrlabel
