#include "reading/typed_characters.h"

#include <unicode/normalizer2.h>
#include <unicode/ubidi.h>
#include <unicode/uchar.h>

#include <algorithm>
#include <vector>

#include "common/error.h"
#include "common/handle.h"
#include "common/strings.h"

namespace qrlabel {
namespace {

UCharDirection direction_of(char32_t c) { return u_charDirection(static_cast<UChar32>(c)); }

bool is_number(char32_t c) {
  return direction_of(c) == U_EUROPEAN_NUMBER || direction_of(c) == U_ARABIC_NUMBER;
}

/// For each position from left to right, the index of the character that a renderer puts there.
std::vector<int> display_order(const std::u16string& text) {
  UErrorCode status = U_ZERO_ERROR;
  const Handle<UBiDi, ubidi_close> bidi(ubidi_open());
  ubidi_setPara(bidi.get(), text.data(), static_cast<int>(text.size()), 0, nullptr, &status);
  std::vector<int> order(text.size());
  ubidi_getVisualMap(bidi.get(), order.data(), &status);
  if (U_FAILURE(status) != 0) {
    throw std::bad_alloc();
  }
  return order;
}

std::u16string reordered(const std::u16string& text, const std::vector<int>& order) {
  std::u16string result;
  for (const int index : order) {
    result.push_back(text[static_cast<std::size_t>(index)]);
  }
  return result;
}

/// A number before the first right-to-left letter is shown where one after the last would be.
bool has_loose_number(const std::u16string& shown) {
  bool loose_number = false;
  bool in_run = false;
  for (const char16_t c : shown) {
    if (is_right_to_left(c) && loose_number) {
      return true;
    }
    const bool latin = direction_of(c) == U_LEFT_TO_RIGHT;
    in_run = is_right_to_left(c) || (in_run && !latin);
    loose_number = !latin && !in_run && (loose_number || is_number(c));
  }
  return false;
}

bool is_presentation_form(char32_t c) {
  const bool kangxi_radical = c >= 0x2F00 && c <= 0x2FDF;
  const bool ligature = c >= 0xFB00 && c <= 0xFB06;
  const bool arabic_shape = (c >= 0xFB50 && c <= 0xFDC7) || (c >= 0xFE80 && c <= 0xFEFC);
  return kangxi_radical || ligature || arabic_shape;
}

bool is_lost(char32_t c) {
  constexpr auto unusable = U_GC_CC_MASK | U_GC_CO_MASK | U_GC_CS_MASK;
  // Where these are left, they may or may not stand for a character of the keyboard.
  constexpr std::u32string_view lookalikes = U"\u00AD\u2010\u02C6\u02DC\u037E\uFFFD\uFFFE\uFFFF";
  const bool radical = c >= 0x2E80 && c <= 0x2EFF;
  return radical || lookalikes.find(c) != std::u32string_view::npos ||
         (c != '\n' && c != '\t' && (U_GET_GC_MASK(static_cast<UChar32>(c)) & unusable) != 0);
}

}  // namespace

std::u32string in_typed_order(std::span<const std::u32string> glyph_texts) {
  std::u16string shown;  // A character of the right class for each glyph.
  bool doubtful = false;
  for (const std::u32string& text : glyph_texts) {
    const char32_t c = text.front();
    shown.push_back(is_right_to_left(c) && c > 0xFFFF ? u'\u05D0'
                    : c > 0xFFFF                      ? u'a'
                                                      : static_cast<char16_t>(c));
    // Files disagree on which bracket of a mirrored pair they report, and on where marks go.
    doubtful = doubtful || u_isMirrored(static_cast<UChar32>(c)) != 0 ||
               direction_of(c) == U_DIR_NON_SPACING_MARK;
  }
  // Reordering undoes itself, where it can be undone at all.
  const std::vector<int> order = display_order(shown);
  const std::u16string typed = reordered(shown, order);
  if (doubtful || has_loose_number(shown) || reordered(typed, display_order(typed)) != shown) {
    throw JobError(
        "the order of its right-to-left text, numbers and brackets cannot be told from the page; "
        "give the payload as base64 or print it as a text file");
  }
  std::u32string result;
  for (const int index : order) {
    result += glyph_texts[static_cast<std::size_t>(index)];
  }
  return result;
}

void require_none_lost(std::u32string_view reported) {
  for (const char32_t c : reported) {
    if ((c < ' ' || c > '~') && is_lost(c)) {
      throw JobError(
          "the font does not say which character was typed (it reports U+{:04X}); use another "
          "font, or give the payload as base64",
          static_cast<unsigned>(c));
    }
  }
}

std::u32string as_typed(std::u32string_view reported) {
  require_none_lost(reported);
  std::u32string typed;
  for (const char32_t c : reported) {
    if (is_presentation_form(c)) {
      UErrorCode status = U_ZERO_ERROR;
      std::string plain;
      icu::Normalizer2::getNFKCInstance(status)
          ->normalize(icu::UnicodeString(static_cast<UChar32>(c)), status)
          .toUTF8String(plain);
      typed += from_utf8(plain);
    } else {
      typed.push_back(c);
    }
  }
  return typed;
}

void refuse_garbled_scheme(std::u32string_view text, bool any_letter) {
  for (auto at = text.find(U"://"); at != std::string_view::npos; at = text.find(U"://", at + 1)) {
    std::u32string_view scheme = text.substr(0, at);
    const bool secure = scheme.ends_with('s');
    scheme.remove_suffix(secure ? 1 : 0);
    const std::size_t h = scheme.rfind('h');
    if (!scheme.ends_with('p') || h == std::string_view::npos || scheme.size() - h > 3 ||
        (h > 0 && u_isalpha(static_cast<UChar32>(scheme[h - 1])) != 0)) {
      continue;
    }
    // There are real schemes such as "hap" and "hcp".
    const bool letter = scheme.size() - h == 3 && scheme[h + 1] >= 'a' && scheme[h + 1] <= 'z';
    if (secure || !letter || any_letter) {
      throw JobError(
          "the font has garbled the \"tt\" of http; use another font, or give the payload as "
          "base64");
    }
  }
}

}  // namespace qrlabel
