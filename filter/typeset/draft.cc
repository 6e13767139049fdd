#include "typeset/draft.h"

#include <algorithm>
#include <iterator>

#include "common/error.h"
#include "common/strings.h"
#include "markup/autocorrect.h"
#include "markup/near_miss.h"
#include "markup/wrap.h"

namespace qrlabel {
namespace {

using Text = std::u32string_view;

/// A line break in a text file was typed, so it is news to the writer if the queue changes it.
std::u32string payload_of(const MarkupSpan& span, const MarkupOptions& options, Request& request) {
  if (!options.wrap) {
    return std::u32string(span.payload);
  }
  std::u32string joined = join_lines(lines_of(span.payload), *options.wrap);
  const bool is_text = options.notation != Notation::Hex && options.notation != Notation::Base64;
  if (is_text && trimmed(joined) != trimmed(span.payload) &&
      !parse_markup_options(span.options, span.type).wrap) {
    request.warnings.emplace_back(
        "the queue's QRWrap has changed a line break that was typed in the payload; print with "
        "-o QRWrap=Auto to keep it, or write wrap= in the markup");
  }
  return joined;
}

Request request_for(const MarkupSpan& span, const MarkupSettings& settings, bool guessed_encoding) {
  Request request = make_request(span, settings, [&](const MarkupOptions& options, Request& made) {
    if (guessed_encoding &&
        std::ranges::any_of(span.payload, [](char32_t c) { return c >= 0x80 && c < 0xA0; })) {
      throw JobError(
          "the text is neither UTF-8 nor Windows-1252; save it as UTF-8, or name its "
          "encoding with -o TextEncoding=NAME");
    }
    refuse_ruined_scheme(span.payload);  // The text may come from a word processor.
    return payload_of(span, options, made);
  });
  if (guessed_encoding && std::ranges::any_of(span.payload, [](char32_t c) { return c >= 0x80; })) {
    request.warnings.emplace_back(
        "the text is not UTF-8, so the payload was read as Windows-1252; if that is wrong, name "
        "its encoding with -o TextEncoding=NAME");
  }
  return request;
}

/// Where the text between two symbols passes from the first to the second, if the way that it was
/// typed shows that: by a blank line, or by standing on a symbol's own line.
std::optional<std::size_t> evident_cut(Text between) {
  const Text content = trimmed(between);
  const auto start = static_cast<std::size_t>(content.data() - between.data());
  if (const std::size_t inner = content.rfind(U"\n\n"); inner != Text::npos) {
    return start + inner;
  }
  const auto breaks_before =
      std::min<std::ptrdiff_t>(2, std::ranges::count(between.substr(0, start), U'\n'));
  const auto breaks_after = std::min<std::ptrdiff_t>(
      2, std::ranges::count(between.substr(start + content.size()), U'\n'));
  if (breaks_before != breaks_after) {
    return breaks_before < breaks_after ? between.size() : 0;
  }
  const std::size_t line_end = content.find('\n');
  return breaks_before == 0 && line_end != Text::npos ? std::optional(start + line_end)
                                                      : std::nullopt;
}

}  // namespace

std::vector<std::u32string> lines_of(Text text) {
  std::vector<std::u32string> lines;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    lines.emplace_back(text.substr(start, end - start));
    start = end + 1;
  }
  return lines;
}

Draft group_captions(Text text, std::span<const MarkupSpan> spans, std::vector<Request> requests,
                     const LineReader& read_lines) {
  const bool starts_with_text =
      spans.empty() || !trimmed(text.substr(0, spans.front().begin)).empty();
  const bool ends_with_text = spans.empty() || !trimmed(text.substr(spans.back().end)).empty();
  Draft draft{std::vector<DraftBlock>(1)};
  std::vector<DraftBlock>& blocks = draft.blocks;
  std::size_t done = 0;
  for (std::size_t i = 0; i < spans.size(); ++i) {
    Text between = text.substr(done, spans[i].begin - done);
    if (i > 0 && !trimmed(between).empty()) {
      const std::optional<std::size_t> evident = evident_cut(between);
      const std::size_t cut =
          evident.value_or(starts_with_text && !ends_with_text ? 0 : between.size());
      draft.must_keep_order =
          draft.must_keep_order || (!evident && starts_with_text && ends_with_text);
      read_lines(between.substr(0, cut), blocks.back());
      between = cut == 0 && between.front() != '\n' ? trimmed(between) : between.substr(cut);
      blocks.emplace_back();
    }
    read_lines(between, blocks.back());
    blocks.back().lines_before = blocks.back().text.size();
    blocks.back().symbols.push_back(std::move(requests[i]));
    done = spans[i].end;
  }
  read_lines(text.substr(done), blocks.back());
  return draft;
}

Draft read_draft(Text section, const Settings& settings, bool guessed_encoding) {
  const MarkupSettings& markup = settings.markup;
  const std::vector<MarkupSpan> spans =
      markup.enabled ? find_markup(section) : std::vector<MarkupSpan>{};
  std::vector<Request> requests;
  requests.reserve(spans.size());
  for (const MarkupSpan& span : spans) {
    requests.push_back(request_for(span, markup, guessed_encoding));
  }
  Draft draft = settings.text_style == TextStyle::Markdown
                    ? read_markdown(section, spans, std::move(requests), markup.is_template)
                    : read_plain_text(section, spans, std::move(requests));
  if (markup.enabled) {
    std::ranges::move(near_miss_warnings(section, spans), std::back_inserter(draft.warnings));
  }
  return draft;
}

}  // namespace qrlabel
