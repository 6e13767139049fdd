#include "input/pdf/font_characters.h"

#include <ft2build.h>
#include FT_FREETYPE_H

#include <algorithm>
#include <array>
#include <cmath>
#include <span>

#include "common/strings.h"

namespace qrlabel {
namespace {

constexpr char32_t unknown = U'\uFFFD';
constexpr std::size_t simple_font_codes = 256;

FT_Face face_of(Mupdf& mupdf, const pdf_font_desc& font) {
  return static_cast<FT_Face>(fz_font_ft_face(mupdf.context(), font.font));
}

/// Whether the encoding gives glyphs their usual names, and not numbers such as "a91".
bool names_brackets(Mupdf& mupdf, pdf_obj* dictionary) {
  pdf_obj* names = mupdf.call(pdf_dict_getp, dictionary, "Encoding/Differences");
  for (int i = mupdf.call(pdf_array_len, names); i-- > 0;) {
    const std::string_view name = mupdf.call(pdf_to_name, mupdf.call(pdf_array_get, names, i));
    if (name == "bracketleft" || name == "space" || name.size() == 1) {
      return true;
    }
  }
  return false;
}

}  // namespace

FontCharacters::FontCharacters(Mupdf& mupdf, pdf_font_desc* font, pdf_obj* dictionary)
    : mupdf_(&mupdf),
      font_(mupdf.own(pdf_keep_font(mupdf.context(), font), pdf_drop_font)),
      guessed_(is_guessed(dictionary)) {}

/// With neither a ToUnicode map nor names, MuPDF takes a glyph's code for its character.
bool FontCharacters::is_guessed(pdf_obj* dictionary) const {
  if (font_->to_unicode != nullptr) {
    return false;
  }
  FT_Face face = face_of(*mupdf_, *font_);
  if (face == nullptr) {  // A Type 3 font.
    return !names_brackets(*mupdf_, dictionary);
  }
  const bool has_encoding = mupdf_->call(pdf_dict_get, dictionary, PDF_NAME(Encoding)) != nullptr;
  return is_simple() && font_->is_embedded != 0 && (font_->flags & PDF_FD_SYMBOLIC) != 0 &&
         !has_encoding && (face->face_flags & FT_FACE_FLAG_GLYPH_NAMES) == 0;
}

bool FontCharacters::is_simple() const { return font_->cid_to_gid_len == simple_font_codes; }

double FontCharacters::width_of(int index) {
  const auto [entry, is_new] = widths_.try_emplace(index);
  if (is_new) {
    entry->second =
        std::abs(mupdf_->call(fz_advance_glyph, font_->font, index, font_->wmode != 0 ? 1 : 0));
    // The text is laid out by the widths in the file, and some subsets have lost their own.
    const std::span<const unsigned short> glyphs(font_->cid_to_gid,
                                                 is_simple() ? simple_font_codes : 0);
    if (std::ranges::count(glyphs, index) == 1) {
      const auto code = std::ranges::find(glyphs, index);
      const pdf_hmtx stated =
          pdf_lookup_hmtx(mupdf_->context(), font_.get(), static_cast<int>(code - glyphs.begin()));
      entry->second = stated.w > 1000 * entry->second + 20 ? stated.w / 1000.0 : entry->second;
    }
  }
  return entry->second;
}

void FontCharacters::complete(Glyph& glyph) {
  glyph.guessed = guessed_;
  if (glyph.text.size() != 1) {
    return;
  }
  const char32_t c = glyph.text[0];
  if (c == unknown) {
    glyph.text = text_in_cmap(glyph.index);
  } else if (c < ' ' || c > '~') {
    glyph.ascii_code = ascii_code_of(glyph.index);
  } else if (font_->to_unicode == nullptr && font_->is_embedded != 0 && c >= 'A') {
    if (const std::u32string& letters = ligature_named(glyph.index); letters.starts_with(c)) {
      glyph.text = letters;
    }
  }
}

char32_t FontCharacters::character_at(int code) const {
  const int mapped = font_->to_unicode != nullptr
                         ? pdf_lookup_cmap(font_->to_unicode, static_cast<unsigned>(code))
                         : -1;
  if (mapped >= 0) {
    return static_cast<char32_t>(mapped);
  }
  return static_cast<std::size_t>(code) < font_->cid_to_ucs_len ? font_->cid_to_ucs[code] : unknown;
}

int FontCharacters::ascii_code_of(int index) const {
  if (!is_simple() || character_at('[') != '[') {
    return -1;
  }
  const std::span<const unsigned short> ascii(font_->cid_to_gid, 127);
  // The last, since fonts often repeat a glyph among the control codes.
  const auto found = std::find(ascii.rbegin(), ascii.rend(), index);
  return static_cast<int>(ascii.rend() - found) - 1;
}

/// An embedded font may keep its own map from Unicode. FreeType makes one of its glyph names too.
std::u32string FontCharacters::text_in_cmap(int index) {
  if (!cmap_) {
    cmap_.emplace();
    FT_Face face = font_->is_embedded != 0 ? face_of(*mupdf_, *font_) : nullptr;
    if (face != nullptr && face->charmap != nullptr &&
        face->charmap->encoding == FT_ENCODING_UNICODE) {
      FT_UInt glyph = 0;
      for (FT_ULong c = FT_Get_First_Char(face, &glyph); glyph != 0 && c <= 0x10FFFF;
           c = FT_Get_Next_Char(face, c, &glyph)) {
        (*cmap_)[glyph].push_back(static_cast<char32_t>(c));
      }
    }
  }
  const auto found = cmap_->find(static_cast<unsigned>(index));
  std::u32string characters = found == cmap_->end() ? U"" : found->second;
  if (characters.size() > 1) {
    // These share the glyph of a space, a hyphen or a semicolon. Other pairs leave it in doubt.
    std::erase_if(characters, [](char32_t c) {
      return c < ' ' || std::u32string_view(U"\u00A0\u00AD\u037E\u2010\u2011").find(c) !=
                            std::u32string_view::npos;
    });
  }
  return characters.size() == 1 ? characters : std::u32string(1, unknown);
}

/// The letters of a glyph named like "f_f_i", of which MuPDF reports only the first.
const std::u32string& FontCharacters::ligature_named(int index) {
  const auto [entry, is_new] = ligatures_.try_emplace(index);
  if (is_new && face_of(*mupdf_, *font_) != nullptr) {
    std::array<char, 64> name{};
    mupdf_->call(fz_get_glyph_name, font_->font, index, name.data(), int{name.size()});
    const std::string_view whole(name.data());
    const std::vector<std::string> parts = split(whole.substr(0, whole.find('.')), "_");
    for (std::size_t i = 0; parts.size() > 1 && i < parts.size(); ++i) {
      entry->second.push_back(parts[i].size() == 1 ? static_cast<char32_t>(parts[i][0]) : unknown);
    }
  }
  return entry->second;
}

}  // namespace qrlabel
