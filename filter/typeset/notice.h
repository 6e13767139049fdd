#pragma once

#include "input/engine.h"
#include "layout/composer.h"

namespace qrlabel {

/// Draws, in place of a symbol, a crossed box with as much of the reason as it can hold.
Composer::NoticePainter notice_painter(Mupdf& mupdf, Resolution resolution);

}  // namespace qrlabel
