#include "input/pdf/annotations.h"

#include "common/strings.h"

namespace qrlabel {
namespace {

std::vector<pdf_obj*> annotations_of(Mupdf& mupdf, pdf_obj* page) {
  pdf_obj* list = mupdf.call(pdf_dict_get, page, PDF_NAME(Annots));
  std::vector<pdf_obj*> annotations;
  for (int i = 0, count = mupdf.call(pdf_array_len, list); i < count; ++i) {
    annotations.push_back(mupdf.call(pdf_array_get, list, i));
  }
  return annotations;
}

}  // namespace

std::vector<std::u32string> link_targets(Mupdf& mupdf, pdf_obj* page) {
  std::vector<std::u32string> targets;
  for (pdf_obj* annotation : annotations_of(mupdf, page)) {
    if (pdf_obj* uri = mupdf.call(pdf_dict_getp, annotation, "A/URI"); uri != nullptr) {
      targets.push_back(from_utf8(mupdf.call(pdf_to_text_string, uri)));
    }
  }
  return targets;
}

}  // namespace qrlabel
