#include <algorithm>

#include "common/strings.h"
#include "typeset/columns.h"
#include "typeset/draft.h"

namespace qrlabel {
namespace {

using Text = std::u32string_view;

/// Without the sequences with which a program colours its output on a terminal (ECMA-48).
std::u32string without_colour_codes(Text text) {
  std::u32string plain;
  for (std::size_t at = 0; at < text.size(); ++at) {
    if (text[at] != 0x1B || at + 1 == text.size() || (text[at + 1] != '[' && text[at + 1] != '(')) {
      plain.push_back(text[at]);
      continue;
    }
    for (at += 2; at < text.size() && text[at] >= ' ' && text[at] < '@';) {
      ++at;
    }
    at -=
        at < text.size() && (text[at] < '@' || text[at] > '~') ? 1U : 0U;  // It had no last letter.
  }
  return plain;
}

bool needs_fixed_pitch(Text section, std::span<const MarkupSpan> spans) {
  std::u32string printed;
  std::size_t done = 0;
  for (const MarkupSpan& span : spans) {
    printed.append(section.substr(done, span.begin - done)).push_back('\n');
    done = span.end;
  }
  printed += section.substr(done);
  return has_columns(lines_of(without_colour_codes(printed)));
}

/// Drops blank lines at both ends, and keeps the indent of a line that starts its own.
void add_text(DraftBlock& block, Text text, bool fixed_pitch) {
  const Text content = trimmed(text);
  if (content.empty()) {
    return;
  }
  const auto start = static_cast<std::size_t>(content.data() - text.data());
  const std::size_t line_end = text.rfind('\n', start);
  const bool starts_label = block.text.empty() && block.symbols.empty();
  const std::size_t from = line_end != Text::npos ? line_end + 1 : starts_label ? 0 : start;
  for (const std::u32string& line : lines_of(text.substr(from, start + content.size() - from))) {
    block.text.push_back({{{line, {.fixed_pitch = fixed_pitch}}},
                          {.has_columns = fixed_pitch && trimmed(line).find(U"  ") != Text::npos}});
  }
}

}  // namespace

Draft read_plain_text(Text text, std::span<const MarkupSpan> spans, std::vector<Request> requests) {
  const bool fixed_pitch = needs_fixed_pitch(text, spans);
  return group_captions(text, spans, std::move(requests), [&](Text piece, DraftBlock& block) {
    add_text(block, without_colour_codes(piece), fixed_pitch);
  });
}

}  // namespace qrlabel
