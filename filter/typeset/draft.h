// The text between two form feeds, understood but not yet shaped: lines, and the symbols that they
// belong to. In a template it still has its placeholders.
#pragma once

#include <functional>
#include <span>
#include <vector>

#include "markup/request.h"
#include "typeset/paragraph.h"

namespace qrlabel {

struct DraftLine {
  enum class Kind { Text, ListItem, TableRow };

  std::vector<TextRun> runs;
  ParagraphStyle style = {};
  Kind kind = Kind::Text;
  std::vector<Align> columns = {};  ///< Of a table's row, which has a tab before each cell.
};

struct DraftBlock {
  std::vector<DraftLine> text;
  std::size_t lines_before = 0;  ///< So many stood before the symbols, the rest after.
  std::vector<Request> symbols;
};

struct Draft {
  std::vector<DraftBlock> blocks;  ///< At least one.
  /// Nothing shows whether a caption stands before its symbol or after it.
  bool must_keep_order = false;
  std::vector<std::string> warnings = {};
};

/// Adds the lines of a piece of the text.
using LineReader = std::function<void(std::u32string_view piece, DraftBlock&)>;

/// Cuts the text into blocks, so that each caption is with its own symbol. There is a request for
/// each span.
Draft group_captions(std::u32string_view text, std::span<const MarkupSpan> spans,
                     std::vector<Request> requests, const LineReader& read_lines);

/// `guessed_encoding` warns of each payload that is not ASCII.
Draft read_draft(std::u32string_view section, const Settings& settings, bool guessed_encoding);

// One for each TextStyle.
Draft read_plain_text(std::u32string_view text, std::span<const MarkupSpan> spans,
                      std::vector<Request> requests);
Draft read_markdown(std::u32string_view text, std::span<const MarkupSpan> spans,
                    std::vector<Request> requests, bool is_template);

std::vector<std::u32string> lines_of(std::u32string_view text);

}  // namespace qrlabel
