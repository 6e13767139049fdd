#include "input/text/fonts.h"

extern "C" {
#include <mupdf/ucdn.h>
}

namespace qrlabel {

bool Font::has(char32_t c) const {
  hb_codepoint_t glyph = 0;
  return hb_font_get_nominal_glyph(shaper.get(), c, &glyph) != 0;
}

const Font& Fonts::for_character(char32_t c) {
  if (fonts_.empty()) {
    int size = 0;
    int index = 0;
    const unsigned char* data =
        mupdf_.call(fz_lookup_noto_font, UCDN_SCRIPT_LATIN, FZ_LANG_UNSET, &size, &index);
    adopt(
        mupdf_
            .own(mupdf_.call(fz_new_font_from_memory, nullptr, data, size, index, 0), fz_drop_font)
            .get());
  }
  const Font& main = fonts_.front();
  if (c < 0x7F || main.has(c)) {
    return main;
  }
  fz_font* fallback = nullptr;
  mupdf_.call(fz_encode_character_with_fallback, main.outlines.get(), static_cast<int>(c), 0,
              FZ_LANG_UNSET, &fallback);
  return adopt(fallback);
}

const Font& Fonts::adopt(fz_font* outlines) {
  for (const Font& font : fonts_) {
    if (font.outlines.get() == outlines) {
      return font;
    }
  }
  const Handle<hb_blob_t, hb_blob_destroy> blob(hb_blob_create(
      reinterpret_cast<const char*>(outlines->buffer->data),
      static_cast<unsigned>(outlines->buffer->len), HB_MEMORY_MODE_READONLY, nullptr, nullptr));
  const Handle<hb_face_t, hb_face_destroy> face(hb_face_create(blob.get(), 0));
  fonts_.push_back({mupdf_.own(fz_keep_font(mupdf_.context(), outlines), fz_drop_font),
                    Handle<hb_font_t, hb_font_destroy>(hb_font_create(face.get())),
                    static_cast<double>(hb_face_get_upem(face.get()))});
  return fonts_.back();
}

}  // namespace qrlabel
