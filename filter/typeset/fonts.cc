#include "typeset/fonts.h"

#include <unistd.h>

#include <algorithm>
#include <cstdlib>

#include "common/strings.h"

extern "C" {
#include <mupdf/ucdn.h>
}

namespace qrlabel {
namespace {

/// Starting fontconfig takes a quarter of the time of a label. So the build asks it for the main
/// font, and that answer holds unless the file has gone or fontconfig is given another set-up.
std::optional<FontFile> main_font_file() {
  const bool usual_set_up =
      std::getenv("FONTCONFIG_FILE") == nullptr && std::getenv("FONTCONFIG_PATH") == nullptr;
  if (usual_set_up && access(QRLABEL_MAIN_FONT_FILE, R_OK) == 0) {
    return FontFile{QRLABEL_MAIN_FONT_FILE};
  }
  const std::optional<FontFile> file = font_of_family(QRLABEL_MAIN_FONT);
  return file ? file : font_with_character("sans-serif", 'a');
}

}  // namespace

bool Font::has(char32_t c) const {
  hb_codepoint_t glyph = 0;
  return hb_font_get_nominal_glyph(shaper.get(), c, &glyph) != 0;
}

Fonts::Fonts(Mupdf& mupdf, std::string family) : mupdf_(mupdf), family_(std::move(family)) {
  main_ = family_.empty() ? nullptr : load(font_of_family(family_));
  if (main_ == nullptr && !family_.empty()) {
    throw JobError(
        "the option TextFont cannot be {}, since no such font is installed; use Auto, serif, "
        "monospace, or a family that "
        "fc-list shows, without the spaces in its name",
        quote(family_, 64));
  }
}

float Fonts::advance(char32_t c, Face face) {
  float& known = advances_[face.number()][c];
  if (known == 0) {
    const Font& font = for_character(c, face);
    hb_codepoint_t glyph = 0;
    hb_font_get_nominal_glyph(font.shaper.get(), c, &glyph);
    known = static_cast<float>(hb_font_get_glyph_h_advance(font.shaper.get(), glyph) /
                               font.units_per_em);
  }
  return known;
}

const Font& Fonts::for_character(char32_t c, Face face) {
  const Font* own = face.number() != 0 ? font_for(face) : nullptr;
  // A family that the user names may lack even ASCII.
  const auto has = [&](const Font& font) {
    return c < (family_.empty() ? 0x7F : ' ') || font.has(c);
  };
  if (own != nullptr && has(*own)) {
    return *own;
  }
  if (const Font& main = main_font(); has(main)) {
    return imitating(main, face);
  }
  const Font*& fallback = fallbacks_[c];
  if (fallback == nullptr) {
    fallback = &fallback_for(c);
  }
  return imitating(*fallback, face);
}

const Font& Fonts::main_font() {
  if (main_ == nullptr) {
    main_ = load(main_font_file());
  }
  if (main_ == nullptr) {
    int size = 0;
    int index = 0;
    const unsigned char* data =
        mupdf_.call(fz_lookup_noto_font, UCDN_SCRIPT_LATIN, FZ_LANG_UNSET, &size, &index);
    fz_font* built_in = mupdf_.call(fz_new_font_from_memory, nullptr, data, size, index, 0);
    main_ = &adopt(mupdf_.own(built_in, fz_drop_font).get());
  }
  return *main_;
}

const Font* Fonts::font_for(Face face) {
  std::optional<const Font*>& known = faces_[face.number()];
  if (!known) {
    const std::string family = face.fixed_pitch  ? QRLABEL_MAIN_FONT " Mono"
                               : family_.empty() ? QRLABEL_MAIN_FONT
                                                 : family_;
    std::optional<FontFile> file = font_of_family(family, face.bold, face.italic);
    if (!file) {
      file = font_of_family(face.fixed_pitch ? "monospace" : "sans-serif", face.bold, face.italic);
    }
    const Font* font = load(file);
    known = font != nullptr ? &imitating(*font, face) : nullptr;
  }
  return *known;
}

const Font& Fonts::imitating(const Font& font, Face face) {
  const bool thickened = face.bold && !font.file.bold;
  const bool slanted = face.italic && !font.file.italic;
  // With nothing to imitate, this finds the font itself.
  for (const Font& other : fonts_) {
    if (other.outlines == font.outlines && other.thickened == thickened &&
        other.slanted == slanted) {
      return other;
    }
  }
  fonts_.push_back({mupdf_.own(fz_keep_font(mupdf_.context(), font.outlines.get()), fz_drop_font),
                    Handle<hb_font_t, hb_font_destroy>(hb_font_reference(font.shaper.get())),
                    font.units_per_em, font.file, thickened, slanted});
  return fonts_.back();
}

// Even strokes survive 203 dpi, which the hairlines of MuPDF's own serif fonts barely do. Those
// still come before the system's others, so that a label looks the same on every machine.
const Font& Fonts::fallback_for(char32_t c) {
  if (!east_asian_) {
    east_asian_ = load(font_of_family("Droid Sans Fallback"));
  }
  if (*east_asian_ != nullptr && (*east_asian_)->has(c)) {
    return **east_asian_;
  }
  fz_font* built_in = nullptr;
  const int glyph = mupdf_.call(fz_encode_character_with_fallback, main_font().outlines.get(),
                                static_cast<int>(c), 0, FZ_LANG_UNSET, &built_in);
  const Font* other = glyph == 0 ? load(font_with_character("sans-serif", c)) : nullptr;
  return other != nullptr ? *other : adopt(built_in);
}

const Font* Fonts::load(const std::optional<FontFile>& file) {
  if (!file || access(file->path.c_str(), R_OK) != 0) {
    return nullptr;
  }
  if (const auto known = std::ranges::find(fonts_, *file, &Font::file); known != fonts_.end()) {
    return &*known;
  }
  fz_font* outlines =
      mupdf_.call(fz_new_font_from_file, nullptr, file->path.c_str(), file->index, 0);
  return &adopt(mupdf_.own(outlines, fz_drop_font).get(), *file);
}

const Font& Fonts::adopt(fz_font* outlines, const FontFile& file) {
  for (const Font& font : fonts_) {
    if (font.outlines.get() == outlines) {
      return font;
    }
  }
  const Handle<hb_blob_t, hb_blob_destroy> blob(hb_blob_create(
      reinterpret_cast<const char*>(outlines->buffer->data),
      static_cast<unsigned>(outlines->buffer->len), HB_MEMORY_MODE_READONLY, nullptr, nullptr));
  const Handle<hb_face_t, hb_face_destroy> face(
      hb_face_create(blob.get(), static_cast<unsigned>(file.index)));
  fonts_.push_back({mupdf_.own(fz_keep_font(mupdf_.context(), outlines), fz_drop_font),
                    Handle<hb_font_t, hb_font_destroy>(hb_font_create(face.get())),
                    static_cast<double>(hb_face_get_upem(face.get())), file});
  return fonts_.back();
}

}  // namespace qrlabel
