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

/// The first font that passes the test, of all with outlines, sorted by nearness to the families.
template <typename Test>
std::optional<FontFile> nearest_font(std::initializer_list<std::string> families, bool bold,
                                     bool italic, Test test) {
  const Pattern wanted(FcPatternCreate());
  if (!wanted) {
    throw std::bad_alloc();
  }
  for (const std::string& family : families) {
    FcPatternAddString(wanted.get(), FC_FAMILY, reinterpret_cast<const FcChar8*>(family.c_str()));
  }
  FcPatternAddInteger(wanted.get(), FC_WEIGHT, bold ? FC_WEIGHT_BOLD : FC_WEIGHT_REGULAR);
  FcPatternAddInteger(wanted.get(), FC_SLANT, italic ? FC_SLANT_ITALIC : FC_SLANT_ROMAN);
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
    int weight = FC_WEIGHT_REGULAR;
    int slant = FC_SLANT_ROMAN;
    FcPatternGetInteger(font, FC_INDEX, 0, &index);
    FcPatternGetInteger(font, FC_WEIGHT, 0, &weight);
    FcPatternGetInteger(font, FC_SLANT, 0, &slant);
    if (outline == FcTrue && colour == FcFalse && test(font)) {
      // The upper bits name an instance of a variable font, of which we take the default.
      return FontFile{text_in(font, FC_FILE), index & 0xFFFF,
                      weight >= FC_WEIGHT_DEMIBOLD && index <= 0xFFFF, slant != FC_SLANT_ROMAN};
    }
  }
  return std::nullopt;
}

}  // namespace

std::optional<FontFile> font_of_family(const std::string& family, bool bold, bool italic) {
  const std::string name = comparable(family);
  const bool generic =
      name == "serif" || name == "sans-serif" || name == "sans" || name == "monospace";
  return nearest_font({family}, bold, italic, [&](FcPattern* font) {
    return generic || comparable(text_in(font, FC_FAMILY)) == name ||
           comparable(text_in(font, FC_FAMILY, 1)) == name;
  });
}

std::string family_like(std::string postscript_name, const std::string& generic_family) {
  constexpr std::size_t subset_tag = 6;
  postscript_name.erase(0, postscript_name.find('+') == subset_tag ? subset_tag + 1 : 0);
  std::string_view start =
      std::string_view(postscript_name).substr(0, postscript_name.find_first_of("-,"));
  for (const std::string_view suffix : {"Italic", "Oblique", "Bold", "Regular", "MT", "PS", " "}) {
    start.remove_suffix(start.ends_with(suffix) ? suffix.size() : 0);
  }
  const std::string stem(start);
  std::string family = generic_family;
  const auto note_family = [&](FcPattern* font) {
    family = text_in(font, FC_FAMILY);
    return true;
  };
  const auto has_the_name = [&](FcPattern* font) {
    return text_in(font, FC_POSTSCRIPT_NAME) == postscript_name && note_family(font);
  };
  if (postscript_name.empty() || !nearest_font({stem}, false, false, has_the_name)) {
    nearest_font({stem, generic_family}, false, false, note_family);
  }
  return family;
}

std::optional<FontFile> font_with_character(const std::string& generic_family, char32_t c) {
  return nearest_font({generic_family}, false, false, [&](FcPattern* font) {
    FcCharSet* characters = nullptr;
    return FcPatternGetCharSet(font, FC_CHARSET, 0, &characters) == FcResultMatch &&
           FcCharSetHasChar(characters, c) == FcTrue;
  });
}

}  // namespace qrlabel
