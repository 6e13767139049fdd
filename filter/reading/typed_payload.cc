#include "reading/typed_payload.h"

#include <algorithm>

#include "common/error.h"
#include "common/strings.h"
#include "markup/autocorrect.h"
#include "reading/line_breaks.h"
#include "reading/typed_characters.h"
#include "reading/words.h"

namespace qrlabel {
namespace {

/// Word processors draw them as capitals of a smaller size, and the tag gives that away.
void refuse_small_capitals(const PageText& text, const MarkupSpan& span) {
  const auto capital = static_cast<char32_t>(facts_of(span.type).tag.front() - 'a' + 'A');
  const std::size_t first =
      text.text().find_first_of(std::u32string{capital, folded(capital)}, span.begin);
  if (first < span.end && text.text()[first] == capital &&
      text.cluster_at(first).glyph->size < 0.9 * text.cluster_at(span.begin).glyph->size) {
    throw JobError(
        "the markup is set in small capitals, which hide the case of its letters; set it in "
        "plain type");
  }
}

/// Throws if the glyph could stand for more than one thing that a user types.
void require_sure(const Glyph& glyph, const Habits& habits) {
  if (glyph.text.size() != 1 || glyph.text[0] <= '~' || glyph.actual_text >= 0) {
    return;
  }
  if (glyph.guessed) {
    throw JobError(
        "the font does not say which characters its letters beyond ASCII are; use another font "
        "(in TeX, lmodern), or write them as \\u{{N}} with the option escape");
  }
  // Old encodings have these in the places of ' ` " \ < > and |.
  const bool in_place_of_a_key = is_one_of(glyph.text[0], U"’‘”“¡¿—") && glyph.ascii_code > ' ' &&
                                 is_one_of(static_cast<char32_t>(glyph.ascii_code), U"'`\"\\<>|");
  if (in_place_of_a_key || (habits.restyles_marks && is_one_of(glyph.text[0], U"’‘”“−"))) {
    constexpr std::u32string_view marks = U"’‘”“¡¿—−";
    constexpr std::string_view keys = "'`\"\"<>|-";
    const char key =
        in_place_of_a_key ? static_cast<char>(glyph.ascii_code) : keys[marks.find(glyph.text[0])];
    throw JobError(
        "the application prints {0} both for itself and for {1}; add the option escape, and write "
        "\\x{2:02X} for {1} or \\u{{{3:X}}} for {0}",
        to_utf8(glyph.text), key, +key, static_cast<unsigned>(glyph.text[0]));
  }
}

/// TeX makes a dash of two or three hyphens. Between spaces or numbers, a dash is what was meant.
void refuse_joined_hyphens(std::u32string_view payload) {
  for (std::size_t i = 1; i + 1 < payload.size(); ++i) {
    const auto between = [&](auto test) { return test(payload[i - 1]) && test(payload[i + 1]); };
    if (is_one_of(payload[i], U"–—") && !between(is_white_space) &&
        !(between(is_digit) && has_white_space(payload))) {
      throw JobError(
          "the application prints a dash for two or three hyphens too; write what you mean with "
          "the option escape, as \\x2D for - or \\u{{2013}} for –");
    }
  }
}

/// How many gaps there are, if the payload is a URL but for gaps beside its marks. Justification
/// opens those: TeX's \url on both sides of a mark, and others after it.
int gaps_in_url(const PageText& text, const MarkupSpan& span) {
  const std::u32string_view payload = span.payload;
  const std::size_t begin = text.position_of(payload);
  std::u32string url;
  int gaps = 0;
  for (std::size_t i = 0; i < payload.size(); ++i) {
    const bool is_space = text.is_gap(begin + i);
    if (payload[i] == line_break) {
      continue;
    }
    if (is_space || text.cluster_at(begin + i).gap_before == Cluster::Gap::Doubtful) {
      constexpr std::u32string_view marks = U":/._?=&#%~@+";
      const bool after_mark = url.empty() || is_one_of(url.back(), marks) || url.back() == '-';
      if (!after_mark && !is_one_of(text.cluster_at(begin + i).glyph->text[0], marks)) {
        return 0;
      }
      gaps += url.empty() ? 0 : 1;
    }
    url.append(is_space ? 0 : 1, payload[i]);
  }
  return kind_of_payload(url) == PayloadKind::Address ? gaps : 0;
}

JobError gap_in_doubt() {
  return JobError(
      "the markup has a gap or an overlap that may or may not be a typed character; set it in one "
      "plain font, not justified and clear of other text, or give the payload as base64");
}

std::vector<std::u32string> lines_of(const PageText& text, const MarkupSpan& span,
                                     const Habits& habits, bool gaps_matter) {
  const std::size_t begin = text.position_of(span.payload);
  std::vector<std::u32string> lines(1);
  for (std::size_t at = begin; at < begin + span.payload.size(); ++at) {
    if (text.text()[at] == line_break) {
      if (text.lines()[text.line_at(at) - 1].clusters.back().drawn_apart) {
        throw JobError("other text touches the end of a line of the markup; leave a gap there");
      }
      lines.emplace_back();
      continue;
    }
    if (gaps_matter && text.cluster_at(at).gap_before == Cluster::Gap::Doubtful) {
      throw gap_in_doubt();
    }
    require_sure(*text.cluster_at(at).glyph, habits);
    if (gaps_matter || !text.is_gap(at)) {
      lines.back().push_back(text.text()[at]);
    }
  }
  return lines;
}

std::u32string right_to_left_payload(const PageText& text, const MarkupSpan& span) {
  if (span.payload.find(line_break) != std::u32string_view::npos) {
    throw JobError(
        "right-to-left text wraps inside the markup; fit it on one line with a smaller font");
  }
  const std::size_t begin = text.position_of(span.payload);
  std::vector<std::u32string> glyph_texts;
  for (std::size_t at = begin; at < begin + span.payload.size(); ++at) {
    if (at == begin || &text.cluster_at(at) != &text.cluster_at(at - 1) ||
        text.text()[at - 1] == ' ') {
      glyph_texts.emplace_back();
    }
    glyph_texts.back().push_back(text.text()[at]);
  }
  return in_typed_order(glyph_texts);
}

/// From the payload's first line on.
std::vector<LineEnd> line_ends_of(const DrawnPage& page, const PageText& text,
                                  const MarkupSpan& span) {
  // The lines of the options, and that of the last bracket, also show how wide a line may be.
  const std::size_t first = text.line_at(span.begin);
  std::vector<LineEnd> ends =
      measure_line_ends(text.lines().subspan(first, text.line_at(span.end - 1) + 1 - first), page);
  const std::size_t option_lines = text.line_at(text.position_of(span.payload) - 1) - first;
  ends.erase(ends.begin(), ends.begin() + static_cast<std::ptrdiff_t>(option_lines));
  return ends;
}

}  // namespace

std::u32string typed_payload(const DrawnPage& page, const PageText& text, const MarkupSpan& span,
                             const MarkupOptions& options, Request& request) {
  const bool bytes = options.notation == Notation::Hex || options.notation == Notation::Base64;
  if (options.notation != Notation::Hex) {
    refuse_small_capitals(text, span);
  }
  const bool wraps = text.line_at(span.begin) != text.line_at(span.end - 1);
  const int url_gaps = wraps && !bytes ? gaps_in_url(text, span) : 0;
  if (url_gaps == 1 || url_gaps == 2) {  // So few could be typed.
    throw gap_in_doubt();
  }
  const std::vector<std::u32string> lines =
      lines_of(text, span, page.habits, !bytes && url_gaps == 0);
  for (const std::u32string& line : lines) {
    // First, since no wrap= would mend it. A hyphen at the end is for the rules to judge.
    require_none_lost(std::u32string_view(line).substr(0, line.find_last_not_of(U'\u2010') + 1));
  }
  BreakContext context{page.habits, options.wrap, page.links};
  if (bytes || ((options.symbol.gs1 || facts_of(span.type).digits > 0) && !options.wrap)) {
    context.wrap = Wrap::Join;  // None of them holds white space.
  }
  std::u32string payload =
      as_typed(std::ranges::any_of(span.payload, is_right_to_left)
                   ? right_to_left_payload(text, span)
                   : read_line_breaks(lines, line_ends_of(page, text, span), context, request));
  refuse_garbled_scheme(payload, page.habits.garbles_ligatures);
  if (page.habits.restyles_marks) {
    refuse_joined_hyphens(payload);
  }
  check_autocorrect(payload, request);
  return payload;
}

std::u32string payload_in_field(std::u32string_view exact, std::u32string_view shown,
                                Request& request) {
  std::vector<std::u32string> lines(1);
  for (const char32_t c : shown) {
    if (c == line_break) {
      lines.emplace_back();
    } else {
      lines.back().push_back(c);
    }
  }
  request.breaks = line_breaks_in_value(lines, exact);
  check_autocorrect(exact, request);
  return std::u32string(exact);
}

}  // namespace qrlabel
