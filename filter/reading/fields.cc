#include "reading/fields.h"

#include <algorithm>
#include <iterator>
#include <utility>

#include "common/strings.h"
#include "reading/words.h"

namespace qrlabel {
namespace {

std::vector<Glyph> take_glyphs(DrawnPage& page, std::size_t field) {
  const auto is_taken = [&](const Glyph& glyph) { return std::cmp_equal(glyph.field, field); };
  std::vector<Glyph> glyphs;
  std::ranges::copy_if(page.glyphs, std::back_inserter(glyphs), is_taken);
  std::erase_if(page.glyphs, is_taken);
  return glyphs;
}

std::vector<TextLine> one_flow(std::vector<TextLine> lines) {
  for (TextLine& line : lines) {
    line.continues_previous = true;
  }
  return lines;
}

/// The ASCII letters and digits outside the markup, which any font can show.
std::u32string caption_of(std::u32string_view text, std::span<const MarkupSpan> spans) {
  std::u32string caption;
  std::size_t at = 0;
  for (const MarkupSpan& span : spans) {
    caption += text.substr(at, span.begin - at);
    at = span.end;
  }
  caption += text.substr(at);
  std::erase_if(caption, [](char32_t c) { return c > 'z' || !is_letter_or_digit(c); });
  return caption;
}

bool shows_its_value(const DrawnPage& page, std::size_t field) {
  std::u32string shown;
  for (const Glyph& glyph : page.glyphs) {
    shown += std::cmp_equal(glyph.field, field) ? glyph.text : U"";
  }
  std::u32string value = page.fields[field].value;
  std::erase_if(shown, is_white_space);
  std::erase_if(value, is_white_space);
  return shown == value;
}

}  // namespace

FieldMarkup::FieldMarkup(DrawnPage& page, std::size_t field, std::vector<MarkupSpan> in_value)
    : value_(page.fields[field].value),
      in_value_(std::move(in_value)),
      glyphs_(take_glyphs(page, field)),
      shown_text_(one_flow(assemble_lines(glyphs_, {})), page),
      shown_(find_markup(shown_text_.text())) {
  if (!shown_.empty() && shown_.back().fault == MarkupSpan::Fault::Unclosed) {
    shown_.back().end = shown_text_.text().size();  // The field's box has cut it short.
  }
}

bool FieldMarkup::is_stale() const {
  return shown_.size() != in_value_.size() ||
         caption_of(shown_text_.text(), shown_) != caption_of(value_, in_value_);
}

bool FieldMarkup::is_all_hidden() const { return std::ranges::all_of(glyphs_, &Glyph::hidden); }

std::vector<std::size_t> stale_fields_in(std::span<const LinePart> parts, const DrawnPage& page) {
  std::vector<std::size_t> stale;
  for (std::size_t field = 0; field < page.fields.size(); ++field) {
    const auto is_its = [&](const Glyph& glyph) { return std::cmp_equal(glyph.field, field); };
    const auto is_inside = [&](const LinePart& part) {
      // One that shows nothing leaves a hole in the line.
      return std::ranges::any_of(
                 part.clusters, is_its, [](auto& c) -> auto& { return *c.glyph; }) ||
             (part.box().overlaps(page.fields[field].area.grown(-2, -2)) &&
              find_markup(page.fields[field].value).empty() &&
              std::ranges::none_of(page.glyphs, is_its));
    };
    if (std::ranges::any_of(parts, is_inside) && !shows_its_value(page, field)) {
      stale.push_back(field);
    }
  }
  return stale;
}

}  // namespace qrlabel
