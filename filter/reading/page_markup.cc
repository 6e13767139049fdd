#include "reading/page_markup.h"

#include <algorithm>

#include "common/error.h"
#include "common/strings.h"
#include "reading/gaps.h"
#include "reading/line_breaks.h"
#include "reading/line_measures.h"
#include "reading/typed_characters.h"

namespace qrlabel {
namespace {

struct Source {
  std::size_t line;
  std::size_t cluster;
  bool operator==(const Source&) const = default;
};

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
      : page_(page), settings_(settings), lines_(assemble_lines(page)) {
    result_.is_markup.resize(page.glyphs.size());
    for (std::size_t line = 0; line < lines_.size(); ++line) {
      classify_gaps(lines_[line], page);
      add_text_of(line);
    }
  }

  PageMarkup read() && {
    for (const MarkupSpan& span : find_markup(text_)) {
      add(span, make_request(span, settings_, [&](const MarkupOptions& options, Request&) {
            return payload_of(span, options);
          }));
    }
    refuse_turned_markup();
    return std::move(result_);
  }

 private:
  void add_text_of(std::size_t line) {
    const auto add = [&](char32_t c, std::size_t cluster) {
      text_.push_back(c);
      sources_.push_back({line, cluster});
    };
    add(lines_[line].continues_previous ? line_break : flow_end, 0);
    for (std::size_t i = 0; i < lines_[line].clusters.size(); ++i) {
      const Cluster& cluster = lines_[line].clusters[i];
      if (cluster.gap_before == Cluster::Gap::Space) {
        add(' ', i);
      }
      for (const char32_t c : cluster.glyph->text) {
        add(c, i);
      }
    }
  }

  [[nodiscard]] const Cluster& cluster_at(std::size_t position) const {
    return lines_[sources_[position].line].clusters[sources_[position].cluster];
  }

  [[nodiscard]] std::size_t position_of(std::u32string_view part) const {
    return static_cast<std::size_t>(part.data() - text_.data());
  }

  [[nodiscard]] std::u32string payload_of(const MarkupSpan& span,
                                          const MarkupOptions& options) const {
    const bool bytes = options.notation == Notation::Hex || options.notation == Notation::Base64;
    if (options.notation != Notation::Hex) {
      refuse_small_capitals(span);
    }
    const std::size_t begin = position_of(span.payload);
    const std::size_t end = begin + span.payload.size();
    std::vector<std::u32string> parts(1);
    for (std::size_t at = begin; at < end; ++at) {
      if (text_[at] == line_break) {
        check_line_end(lines_[sources_[at].line - 1]);
        parts.emplace_back();
        continue;
      }
      parts.back().push_back(text_[at]);
      if (!bytes && cluster_at(at).gap_before == Cluster::Gap::Doubtful) {
        throw JobError(
            "the markup has a gap or an overlap that may or may not be a typed character; set it "
            "in one plain font, clear of other text, or give the payload as base64");
      }
    }
    if (std::ranges::any_of(span.payload, is_right_to_left)) {
      return as_typed(right_to_left_payload(begin, end, parts.size()));
    }
    if (bytes || options.wrap || options.qr.gs1) {
      return as_typed(join_lines(parts, options.wrap.value_or(Wrap::Join)));
    }
    // The lines of the options, and that of the last bracket, also show how wide a line may be.
    const std::size_t first = sources_[span.begin].line;
    const auto lines = std::span(lines_).subspan(first, sources_[span.end - 1].line + 1 - first);
    const std::vector<BreakEvidence> breaks = measure_breaks(lines, page_);
    return as_typed(join_lines(parts, std::span(breaks).subspan(sources_[begin - 1].line - first),
                               page_.producer));
  }

  /// Word processors draw them as capitals of a smaller size, and the "qr" gives that away.
  void refuse_small_capitals(const MarkupSpan& span) const {
    const std::size_t q = text_.find_first_of(U"qQ", span.begin);
    if (text_[q] == 'Q' && cluster_at(q).glyph->size < 0.9 * cluster_at(span.begin).glyph->size) {
      throw JobError(
          "the markup is set in small capitals, which hide the case of its letters; set it in "
          "plain type");
    }
  }

  static void check_line_end(const TextLine& line) {
    if (line.clusters.back().drawn_apart) {
      throw JobError("other text touches the end of a line of the markup; leave a gap there");
    }
  }

  [[nodiscard]] std::u32string right_to_left_payload(std::size_t begin, std::size_t end,
                                                     std::size_t line_count) const {
    if (line_count > 1) {
      throw JobError(
          "right-to-left text wraps inside the markup; fit it on one line with a smaller font");
    }
    std::vector<std::u32string> glyph_texts;
    for (std::size_t at = begin; at < end; ++at) {
      if (at == begin || sources_[at] != sources_[at - 1] || text_[at - 1] == ' ') {
        glyph_texts.emplace_back();
      }
      glyph_texts.back().push_back(text_[at]);
    }
    return in_typed_order(glyph_texts);
  }

  void refuse_turned_markup() {
    for (auto at = text_.find(U"qr"); at != std::u32string::npos; at = text_.find(U"qr", at + 2)) {
      const std::optional<MarkupSpan> span = turned_markup_at(text_, at);
      if (!span || is_markup(cluster_at(at))) {
        continue;
      }
      require_symbols_within_limit(result_.requests.size() + 1);
      add(*span,
          make_request(*span, settings_, [](const MarkupOptions&, Request&) -> std::u32string {
            throw JobError(
                "the markup stands in a right-to-left paragraph, which reorders it; set that "
                "paragraph to run from left to right");
          }));
    }
  }

  std::vector<bool>::reference is_markup(const Glyph* glyph) {
    return result_.is_markup[static_cast<std::size_t>(glyph - page_.glyphs.data())];
  }
  bool is_markup(const Cluster& cluster) { return is_markup(cluster.glyph); }

  void add(const MarkupSpan& span, Request request) {
    const Source first = sources_[span.begin];
    const Source last = sources_[span.end - 1];
    bool visible = false;
    for (std::size_t number = first.line; number <= last.line; ++number) {
      const TextLine& line = lines_[number];
      const std::size_t from = number == first.line ? first.cluster : 0;
      const std::size_t to = number == last.line ? last.cluster : line.clusters.size() - 1;
      TextLine part{line.direction, line.baseline, 0};
      for (const Cluster& cluster : std::span(line.clusters).subspan(from, to + 1 - from)) {
        visible = visible || !cluster.glyph->hidden;
        part.size = std::max(part.size, cluster.glyph->size);
        is_markup(cluster.glyph) = true;
        for (const Glyph* twin : cluster.doubles) {
          is_markup(twin) = true;
        }
      }
      const double start = line.clusters[from].start;
      const double end = line.clusters[to].end;
      request.lines.push_back(part.box(start, end, 0.8, 0.2));
      result_.decorated.push_back(
          part.box(start - 0.3 * part.size, end + 0.3 * part.size, 1.3, 0.55));
    }
    // Browsers also draw a line on the page after its own, and clip it away there.
    if (visible) {
      request.direction = lines_[first.line].direction;
      result_.requests.push_back(std::move(request));
    }
  }

  const DrawnPage& page_;
  const MarkupSettings& settings_;
  std::vector<TextLine> lines_;
  std::u32string text_;
  std::vector<Source> sources_;  ///< For each character of text_.
  PageMarkup result_;
};

}  // namespace

PageMarkup read_markup(const DrawnPage& page, const MarkupSettings& settings) {
  const bool has_brackets = std::ranges::any_of(page.glyphs, [](const Glyph& glyph) {
    return glyph.text.find_first_of(U"[]") != std::u32string::npos;
  });
  if (!settings.enabled || !has_brackets) {
    return {{}, std::vector<bool>(page.glyphs.size()), {}};
  }
  return Reader(page, settings).read();
}

}  // namespace qrlabel
