#include "typeset/blocks.h"

#include <algorithm>

#include "common/strings.h"
#include "typeset/columns.h"

namespace qrlabel {
namespace {

/// A line is left out if its values are empty, and either are all that it has or may be missing.
Paragraph filled(const DraftLine& line, const Row& row, Fonts& fonts) {
  std::vector<TextRun> runs;
  bool has_placeholder = false;
  bool has_value = false;
  bool all_optional = true;
  bool has_text = false;
  for (const auto& [text, face] : line.runs) {
    std::u32string result;
    std::size_t done = 0;
    for (const Placeholder& placeholder : find_placeholders(text)) {
      std::u32string value = row.value_of(placeholder);
      // Tabs part the cells of a row, and only plain text has room for a value of several lines.
      std::ranges::replace_if(
          value,
          [&](char32_t c) {
            return c == '\t' || (c == '\n' && line.kind == DraftLine::Kind::TableRow);
          },
          U' ');
      result += text.substr(done, placeholder.begin - done) + value;
      done = placeholder.end;
      // An empty value at the start of a line takes its space with it.
      done += result.empty() && runs.empty() && text[done] == ' ' ? 1U : 0U;
      has_placeholder = true;
      has_value = has_value || !trimmed(value).empty();
      all_optional = all_optional && placeholder.fallback;
    }
    runs.push_back({result + text.substr(done), face});
    has_text = has_text || !trimmed(runs.back().text).empty();
  }
  Paragraph paragraph(runs, fonts);
  paragraph.style = line.style;
  paragraph.style.left_out = has_placeholder && !has_value && (all_optional || !has_text);
  return paragraph;
}

template <typename Shape>
Section section_of(const Draft& draft, Shape shape_line) {
  Section section{{}, draft.must_keep_order};
  for (const DraftBlock& source : draft.blocks) {
    Block& block = section.blocks.emplace_back(Block{{}, source.lines_before, source.symbols});
    for (const DraftLine& line : source.text) {
      block.text.push_back(shape_line(line));
    }
    line_up_columns(source.text, block.text);
  }
  return section;
}

Paragraph as_typed(const DraftLine& line, Fonts& fonts) {
  Paragraph paragraph(line.runs, fonts);
  paragraph.style = line.style;
  return paragraph;
}

}  // namespace

Section shape(const Draft& draft, Fonts& fonts, const Row* row) {
  return section_of(draft, [&](const DraftLine& line) {
    return row != nullptr ? filled(line, *row, fonts) : as_typed(line, fonts);
  });
}

Section shape_roughly(const Draft& draft, Fonts& fonts) {
  return section_of(draft, [&](const DraftLine& line) {
    if (line.runs.size() != 1 || line.runs[0].text.find('\t') != std::u32string::npos) {
      return as_typed(line, fonts);
    }
    Paragraph word = Paragraph::stand_in(line.runs[0].text, fonts, line.runs[0].face);
    word.style = line.style;
    return word;
  });
}

}  // namespace qrlabel
