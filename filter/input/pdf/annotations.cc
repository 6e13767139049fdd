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

bool is_printed(Mupdf& mupdf, pdf_document* document, pdf_obj* annotation) {
  const int flags = mupdf.call(pdf_dict_get_int, annotation, PDF_NAME(F));
  pdf_obj* layer = mupdf.call(pdf_dict_get, annotation, PDF_NAME(OC));
  return (flags & PDF_ANNOT_IS_PRINT) != 0 &&
         (flags & (PDF_ANNOT_IS_HIDDEN | PDF_ANNOT_IS_INVISIBLE)) == 0 &&
         mupdf.call(pdf_is_ocg_hidden, document, nullptr, "Print", layer) == 0;
}

/// Null if it is no text field or free-text annotation, or has no value.
pdf_obj* value_of(Mupdf& mupdf, pdf_obj* annotation) {
  const auto is = [&](pdf_obj* key, pdf_obj* name) {
    return mupdf.call(pdf_name_eq, mupdf.call(pdf_dict_get_inheritable, annotation, key), name) !=
           0;
  };
  if (is(PDF_NAME(Subtype), PDF_NAME(FreeText))) {
    pdf_obj* contents = mupdf.call(pdf_dict_get, annotation, PDF_NAME(Contents));
    return mupdf.call(pdf_to_str_len, contents) > 0 ? contents : nullptr;
  }
  if (!is(PDF_NAME(Subtype), PDF_NAME(Widget)) || !is(PDF_NAME(FT), PDF_NAME(Tx)) ||
      (mupdf.call(pdf_field_flags, annotation) & PDF_TX_FIELD_IS_PASSWORD) != 0) {
    return nullptr;
  }
  return mupdf.call(pdf_dict_get_inheritable, annotation, PDF_NAME(V));
}

/// With a line feed for each line end, where a PDF mostly has a carriage return.
std::u32string text_of(Mupdf& mupdf, pdf_obj* value) {
  const Owned<char> utf8 =
      mupdf.own<char>(mupdf.call(pdf_load_stream_or_string_as_utf8, value),
                      [](fz_context* context, char* text) { fz_free(context, text); });
  std::u32string text;
  char32_t previous = 0;
  for (const char32_t c : from_utf8(utf8.get())) {
    if (c != '\n' || previous != '\r') {
      text.push_back(c == '\r' ? U'\n' : c);
    }
    previous = c;
  }
  return text;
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

std::vector<FilledField> filled_fields(Mupdf& mupdf, pdf_document* document, pdf_obj* page,
                                       const fz_matrix& ctm) {
  std::vector<FilledField> fields;
  for (pdf_obj* annotation : annotations_of(mupdf, page)) {
    pdf_obj* value = value_of(mupdf, annotation);
    if (value != nullptr && is_printed(mupdf, document, annotation)) {
      const fz_rect area = mupdf.call(pdf_dict_get_rect, annotation, PDF_NAME(Rect));
      fields.push_back(
          {{text_of(mupdf, value), to_rect(fz_transform_rect(area, ctm))}, annotation});
    }
  }
  return fields;
}

void forget_appearance(Mupdf& mupdf, pdf_obj* annotation) {
  mupdf.call(pdf_dict_del, annotation, PDF_NAME(AP));
}

}  // namespace qrlabel
