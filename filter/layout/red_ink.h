// For a roll that prints in two colours.
#pragma once

#include "layout/label.h"

namespace qrlabel {

/// The dots that have ink in the first drawing of a page, and none in that without its red.
struct RedInk {
  RedInk(const GreyImage& whole, const GreyImage& without_red);

  Bitmap strong;
  Bitmap any;  ///< Pink too.
};

/// Colours a label that is finished in black. `plain` are its dots before any code was put on it,
/// and `black` those of the page without its red. Codes stay as they are: a laser scanner cannot
/// see red.
void add_red(const RedInk& ink, const Bitmap& plain, const Bitmap& black, Label& label);

}  // namespace qrlabel
