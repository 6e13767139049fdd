#include "reading/typed_payload.h"

#include <algorithm>

#include "common/error.h"
#include "common/strings.h"
#include "markup/autocorrect.h"
#include "reading/line_breaks.h"
#include "reading/typed_characters.h"

namespace qrlabel {
namespace {

/// Word processors draw them as capitals of a smaller size, and the "qr" gives that away.
void refuse_small_capitals(const PageText& text, const MarkupSpan& span) {
  const std::size_t q = text.text().find_first_of(U"qQ", span.begin);
  if (q < span.end && text.text()[q] == 'Q' &&
      text.cluster_at(q).glyph->size < 0.9 * text.cluster_at(span.begin).glyph->size) {
    throw JobError(
        "the markup is set in small capitals, which hide the case of its letters; set it in "
        "plain type");
  }
}

std::vector<std::u32string> lines_of(const PageText& text, const MarkupSpan& span,
                                     bool spaces_matter) {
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
    if (spaces_matter && text.cluster_at(at).gap_before == Cluster::Gap::Doubtful) {
      throw JobError(
          "the markup has a gap or an overlap that may or may not be a typed character; set it "
          "in one plain font, clear of other text, or give the payload as base64");
    }
    lines.back().push_back(text.text()[at]);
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
  const std::vector<std::u32string> lines = lines_of(text, span, !bytes);
  BreakContext context{page.habits, options.wrap, page.links};
  if (bytes || (options.qr.gs1 && !options.wrap)) {
    context.wrap = Wrap::Join;  // Neither holds white space.
  }
  std::u32string payload =
      as_typed(std::ranges::any_of(span.payload, is_right_to_left)
                   ? right_to_left_payload(text, span)
                   : read_line_breaks(lines, line_ends_of(page, text, span), context, request));
  check_autocorrect(payload, request);
  return payload;
}

}  // namespace qrlabel
