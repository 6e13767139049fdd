// Runs a page of a PDF once, and keeps both its drawing and its glyphs.
#pragma once

#include <mupdf/pdf.h>

#include <vector>

#include "input/mupdf/mupdf.h"
#include "layout/page.h"
#include "reading/drawn_page.h"

namespace qrlabel {

struct Recording {
  Owned<fz_display_list> drawing;
  DrawnPage page;
  Artwork artwork;
  /// For each glyph, its entry in the drawing; null for one that only ActualText has.
  std::vector<const fz_text_item*> items;
  std::vector<pdf_obj*> field_annotations;  ///< For each field.
  std::vector<Owned<fz_text>> texts;        ///< Keeps the glyphs' entries alive.
};

Recording record_page(Mupdf& mupdf, pdf_document* document, pdf_obj* page, int index);

}  // namespace qrlabel
