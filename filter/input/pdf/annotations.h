// The exact text that a page's annotations hold, whatever they show.
#pragma once

#include <mupdf/pdf.h>

#include <string>
#include <vector>

#include "input/mupdf/mupdf.h"
#include "reading/drawn_page.h"

namespace qrlabel {

std::vector<std::u32string> link_targets(Mupdf& mupdf, pdf_obj* page);

struct FilledField {
  Field field;
  pdf_obj* annotation;
};

/// The text fields and free-text annotations that are printed and have a value. `ctm` is the
/// page's.
std::vector<FilledField> filled_fields(Mupdf& mupdf, pdf_document* document, pdf_obj* page,
                                       const fz_matrix& ctm);

/// MuPDF then draws it from its value.
void forget_appearance(Mupdf& mupdf, pdf_obj* annotation);

}  // namespace qrlabel
