#include "typeset/fonts.h"

#include <unistd.h>

#include <array>

extern "C" {
#include <mupdf/ucdn.h>
}

namespace qrlabel {

bool Font::has(char32_t c) const {
  hb_codepoint_t glyph = 0;
  return hb_font_get_nominal_glyph(shaper.get(), c, &glyph) != 0;
}

const Font& Fonts::for_character(char32_t c, Pitch pitch) {
  if (pitch == Pitch::Fixed) {
    if (fixed_pitch_ == nullptr) {
      fixed_pitch_ = load("/usr/share/fonts/truetype/dejavu/DejaVuSansMono.ttf");
    }
    if (fixed_pitch_ != nullptr && (c < 0x7F || fixed_pitch_->has(c))) {
      return *fixed_pitch_;
    }
  }
  for (std::size_t i = 0; i < preferred_.size() || load_next_file(); ++i) {
    if (c < 0x7F || preferred_[i]->has(c)) {
      return *preferred_[i];
    }
  }
  fz_font* fallback = nullptr;
  mupdf_.call(fz_encode_character_with_fallback, preferred_.front()->outlines.get(),
              static_cast<int>(c), 0, FZ_LANG_UNSET, &fallback);
  return adopt(fallback);
}

bool Fonts::load_next_file() {
  // Their even strokes survive 203 dpi, which the hairlines of MuPDF's serif fonts barely do.
  constexpr std::array files{"/usr/share/fonts/truetype/dejavu/DejaVuSans.ttf",
                             "/usr/share/fonts/truetype/droid/DroidSansFallbackFull.ttf"};
  const Font* font = files_tried_ < files.size() ? load(files[files_tried_]) : nullptr;
  if (font == nullptr && files_tried_ == 0) {
    int size = 0;
    int index = 0;
    const unsigned char* data =
        mupdf_.call(fz_lookup_noto_font, UCDN_SCRIPT_LATIN, FZ_LANG_UNSET, &size, &index);
    fz_font* built_in = mupdf_.call(fz_new_font_from_memory, nullptr, data, size, index, 0);
    font = &adopt(mupdf_.own(built_in, fz_drop_font).get());
  }
  if (font == nullptr) {
    return false;
  }
  ++files_tried_;
  preferred_.push_back(font);
  return true;
}

const Font* Fonts::load(const char* file) {
  if (access(file, R_OK) != 0) {
    return nullptr;
  }
  return &adopt(
      mupdf_.own(mupdf_.call(fz_new_font_from_file, nullptr, file, 0, 0), fz_drop_font).get());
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
