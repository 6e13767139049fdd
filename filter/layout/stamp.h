#pragma once

#include <functional>

#include "layout/placement.h"

namespace qrlabel {

/// Sets a line of a caption, upright, in a bitmap of the size of its box.
using LetterPainter = std::function<Bitmap(const Lettering&)>;

/// Clears `block`, which is the figure's place on the label, and writes the modules and the caption
/// onto exact dots.
void stamp(const Barcode& barcode, const Figure& figure, const DotRect& block, int quarter_turns,
           const LetterPainter& paint_letters, Bitmap& label);

}  // namespace qrlabel
