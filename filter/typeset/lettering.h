#pragma once

#include "input/engine.h"
#include "layout/stamp.h"

namespace qrlabel {

/// Sets captions, in the font of fixed pitch.
LetterPainter letter_painter(Mupdf& mupdf);

}  // namespace qrlabel
