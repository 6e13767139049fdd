#include "typeset/blocks.h"

#include <algorithm>

#include "common/error.h"
#include "common/strings.h"
#include "markup/autocorrect.h"
#include "markup/near_miss.h"
#include "markup/wrap.h"
#include "typeset/columns.h"

namespace qrlabel {
namespace {

using Text = std::u32string_view;

std::vector<std::u32string> lines_of(Text text) {
  std::vector<std::u32string> lines;
  for (std::size_t start = 0; start <= text.size();) {
    const std::size_t end = std::min(text.find('\n', start), text.size());
    lines.emplace_back(text.substr(start, end - start));
    start = end + 1;
  }
  return lines;
}

Pitch pitch_for(Text section, std::span<const MarkupSpan> spans) {
  std::u32string printed;
  std::size_t done = 0;
  for (const MarkupSpan& span : spans) {
    printed.append(section.substr(done, span.begin - done)).push_back('\n');
    done = span.end;
  }
  printed += section.substr(done);
  return has_columns(lines_of(printed)) ? Pitch::Fixed : Pitch::Proportional;
}

/// Drops blank lines at both ends, and keeps the indent of a line that starts its own.
void add_text(Block& block, Text text, const std::function<Paragraph(Text)>& make_paragraph) {
  const Text content = trimmed(text);
  if (content.empty()) {
    return;
  }
  const auto start = static_cast<std::size_t>(content.data() - text.data());
  const std::size_t line_end = text.rfind('\n', start);
  const bool starts_label = block.text.empty() && block.symbols.empty();
  const std::size_t from = line_end != Text::npos ? line_end + 1 : starts_label ? 0 : start;
  for (const std::u32string& line : lines_of(text.substr(from, start + content.size() - from))) {
    block.text.push_back(make_paragraph(line));
  }
}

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

}  // namespace

Section read_section(Text section, const MarkupSettings& settings, bool guessed_encoding,
                     Fonts& fonts, Purpose purpose) {
  const std::vector<MarkupSpan> spans =
      settings.enabled ? find_markup(section) : std::vector<MarkupSpan>{};
  // Text between two symbols is a caption of the first only if the label starts with a symbol.
  const bool captions_follow = !spans.empty() && trimmed(section.substr(0, spans[0].begin)).empty();
  const Pitch pitch = pitch_for(section, spans);
  const std::function<Paragraph(Text)> make_paragraph = [&](Text line) {
    return purpose == Purpose::Print ? Paragraph(line, fonts, pitch)
                                     : Paragraph::stand_in(line, fonts, pitch);
  };
  std::vector<Block> blocks(1);
  std::size_t done = 0;
  for (const MarkupSpan& span : spans) {
    Text between = section.substr(done, span.begin - done);
    if (!blocks.back().symbols.empty() && !trimmed(between).empty()) {
      const std::size_t blank_line = between.rfind(U"\n\n");
      const std::size_t cut = blank_line != Text::npos ? blank_line
                              : captions_follow        ? between.size()
                                                       : 0;
      add_text(blocks.back(), between.substr(0, cut), make_paragraph);
      between = cut == 0 && between.front() != '\n' ? trimmed(between) : between.substr(cut);
      blocks.emplace_back();
    }
    add_text(blocks.back(), between, make_paragraph);
    blocks.back().paragraphs_before = blocks.back().text.size();
    blocks.back().symbols.push_back(request_for(span, settings, guessed_encoding));
    done = span.end;
  }
  add_text(blocks.back(), section.substr(done), make_paragraph);
  return {std::move(blocks), settings.enabled && purpose == Purpose::Print
                                 ? near_miss_warnings(section, spans)
                                 : std::vector<std::string>{}};
}

}  // namespace qrlabel
