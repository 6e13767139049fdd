#include "typeset/font_files.h"

#include <fontconfig/fontconfig.h>

#include <new>

#include "common/handle.h"
#include "common/strings.h"

namespace qrlabel {
namespace {

using Pattern = Handle<FcPattern, FcPatternDestroy>;

std::string text_in(FcPattern* font, const char* property, int index = 0) {
  FcChar8* text = nullptr;
  return FcPatternGetString(font, property, index, &text) == FcResultMatch
             ? reinterpret_cast<const char*>(text)
             : "";
}

/// The first font that passes the test, of all with outlines, sorted by nearness to the family.
template <typename Test>
std::optional<FontFile> nearest_font(const std::string& family, Test test) {
  const Pattern wanted(FcPatternCreate());
  if (!wanted) {
    throw std::bad_alloc();
  }
  FcPatternAddString(wanted.get(), FC_FAMILY, reinterpret_cast<const FcChar8*>(family.c_str()));
  FcConfigSubstitute(nullptr, wanted.get(), FcMatchPattern);
  FcDefaultSubstitute(wanted.get());
  FcResult result{};
  const Handle<FcFontSet, FcFontSetDestroy> fonts(
      FcFontSort(nullptr, wanted.get(), FcFalse, nullptr, &result));
  for (int i = 0; fonts && i < fonts->nfont; ++i) {
    FcPattern* font = fonts->fonts[i];
    FcBool outline = FcFalse;
    FcBool colour = FcFalse;
    int index = 0;
    FcPatternGetBool(font, FC_OUTLINE, 0, &outline);
    FcPatternGetBool(font, FC_COLOR, 0, &colour);
    FcPatternGetInteger(font, FC_INDEX, 0, &index);
    if (outline == FcTrue && colour == FcFalse && test(font)) {
      // The upper bits name an instance of a variable font, of which we take the default.
      return FontFile{text_in(font, FC_FILE), index & 0xFFFF};
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<FontFile> font_of_family(const std::string& family) {
  return nearest_font(family,
                      [&](FcPattern* font) { return same_word(text_in(font, FC_FAMILY), family); });
}

std::optional<FontFile> font_with_character(const std::string& generic_family, char32_t c) {
  return nearest_font(generic_family, [&](FcPattern* font) {
    FcCharSet* characters = nullptr;
    return FcPatternGetCharSet(font, FC_CHARSET, 0, &characters) == FcResultMatch &&
           FcCharSetHasChar(characters, c) == FcTrue;
  });
}

}  // namespace qrlabel
