// A barcode at one size, with its caption and its quiet zone: the block that is placed.
#pragma once

#include <string>
#include <vector>

#include "symbols/barcode.h"
#include "symbols/caption.h"

namespace qrlabel {

/// One line of type, centred in its box.
struct Lettering {
  std::u32string text;
  DotRect box;
  double size;   ///< Of an em.
  int baseline;  ///< From the top of the box.
};

/// Upright, in dots across the head, from the top left of the block.
struct Figure {
  DotRect block;
  DotRect symbol;
  DotRect ink;                ///< The symbol with all that belongs to it.
  std::vector<DotRect> bars;  ///< The long ends of guard bars, and bearer bars.
  std::vector<Lettering> lettering;
};

/// `bar_height` counts only for a linear code.
Figure make_figure(const Barcode& barcode, const Caption& caption, Dots module, Dots bar_height,
                   int dpi);

}  // namespace qrlabel
