#include "reading/page_markup.h"

#include <algorithm>

#include "common/error.h"
#include "markup/near_miss.h"
#include "reading/typed_payload.h"

namespace qrlabel {
namespace {

/// Where the markup has been turned inside out by a paragraph that runs from right to left: its
/// brackets are then swapped, or stand on the wrong side of "qr" or of the payload's punctuation.
std::optional<MarkupSpan> turned_markup_at(std::u32string_view text, std::size_t qr) {
  const std::u32string_view before = text.substr(0, qr);
  const std::u32string_view after = text.substr(qr + 2);
  if (before.ends_with(':') && (after.starts_with(U"]]") || after.starts_with(U"[["))) {
    return MarkupSpan{qr - 1, qr + 4, {}, {}};
  }
  const std::size_t end = before.find_last_not_of(U"/.,;!?=&#") + 1;
  const bool bracketed =
      before.substr(0, end).ends_with(U"]]") || before.substr(0, end).ends_with(U"[[");
  if (bracketed && (after.starts_with(':') || (after.starts_with(' ') && end == qr))) {
    return MarkupSpan{end - 2, qr + 2, {}, {}};
  }
  return std::nullopt;
}

class Reader {
 public:
  Reader(const DrawnPage& page, const MarkupSettings& settings)
      : page_(page), settings_(settings), text_(assemble_lines(page.glyphs, page.edges), page) {
    result_.is_markup.resize(page.glyphs.size());
  }

  PageMarkup read() && {
    const std::vector<MarkupSpan> spans = find_markup(text_.text());
    for (const MarkupSpan& span : spans) {
      add(span, [&](const MarkupOptions& options, Request& request) {
        return typed_payload(page_, text_, span, options, request);
      });
    }
    refuse_turned_markup();
    result_.warnings = near_miss_warnings(text_.text(), spans);
    return std::move(result_);
  }

 private:
  void refuse_turned_markup() {
    const std::u32string_view text = text_.text();
    for (auto at = text.find(U"qr"); at != std::u32string::npos; at = text.find(U"qr", at + 2)) {
      const std::optional<MarkupSpan> span = turned_markup_at(text, at);
      if (!span || is_markup(text_.cluster_at(at).glyph)) {
        continue;
      }
      require_symbols_within_limit(result_.requests.size() + 1);
      add(*span, [](const MarkupOptions&, Request&) -> std::u32string {
        throw JobError(
            "the markup stands in a right-to-left paragraph, which reorders it; set that "
            "paragraph to run from left to right");
      });
    }
  }

  std::vector<bool>::reference is_markup(const Glyph* glyph) {
    return result_.is_markup[static_cast<std::size_t>(glyph - page_.glyphs.data())];
  }

  void add(const MarkupSpan& span, const PayloadReader& read_payload) {
    Request request = make_request(span, settings_, read_payload);
    bool visible = false;
    for (const LinePart& part : text_.parts_of(span)) {
      for (const Cluster& cluster : part.clusters) {
        visible = visible || !cluster.glyph->hidden;
        is_markup(cluster.glyph) = true;
        for (const Glyph* twin : cluster.doubles) {
          is_markup(twin) = true;
        }
      }
      request.lines.push_back(part.box());
      request.direction = part.line->direction;
      const double size = part.size();
      result_.decorated.push_back(TextLine{part.line->direction, part.line->baseline, size}.box(
          part.start() - 0.3 * size, part.end() + 0.3 * size, 1.3, 0.55));
    }
    // Browsers also draw a line on the page after its own, and clip it away there.
    if (visible) {
      result_.requests.push_back(std::move(request));
    }
  }

  const DrawnPage& page_;
  const MarkupSettings& settings_;
  PageText text_;
  PageMarkup result_;
};

}  // namespace

PageMarkup read_markup(const DrawnPage& page, const MarkupSettings& settings) {
  const bool has_brackets = std::ranges::any_of(page.glyphs, [](const Glyph& glyph) {
    return std::ranges::any_of(glyph.text, may_hold_markup);
  });
  if (!settings.enabled || !has_brackets) {
    return {{}, {}, std::vector<bool>(page.glyphs.size()), {}};
  }
  return Reader(page, settings).read();
}

}  // namespace qrlabel
