#include "job/symbol_picture.h"

#include "typeset/lettering.h"

namespace qrlabel {

Bitmap picture_of(const Barcode& barcode, const Figure& figure) {
  const std::shared_ptr<Mupdf> mupdf = figure.lettering.empty() ? nullptr : start_mupdf({});
  Bitmap dots(figure.block.width(), figure.block.height());
  stamp(barcode, figure, figure.block, 0, mupdf ? letter_painter(*mupdf) : LetterPainter(), dots);
  return dots;
}

}  // namespace qrlabel
