#include "typeset/source_code.h"

#include <algorithm>
#include <array>
#include <span>
#include <vector>

#include "common/foreign_formats.h"
#include "common/strings.h"

namespace qrlabel {
namespace {

using Text = std::string_view;
constexpr std::size_t none = Text::npos;

constexpr auto html_pages = std::to_array<Text>({"html", "head", "body", "meta"});
constexpr auto html_parts =
    std::to_array<Text>({"article", "center", "div", "h1", "h2", "h3", "h4", "main", "ol", "p",
                         "pre", "section", "span", "style", "table", "title", "ul"});

bool holds(Text text, Text part) { return text.find(part) != none; }
bool is_among(std::span<const Text> words, Text word) {
  return std::ranges::find(words, word) != words.end();
}

std::string start_of(std::u32string_view text) {
  constexpr std::size_t enough = 16'384;
  return to_utf8(trimmed(text).substr(0, enough));
}

/// The name of the first element or of the document's type, after any declaration and comments.
Text first_element(Text text) {
  const auto skip_to = [&](std::size_t at) { text.remove_prefix(std::min(at, text.size())); };
  while (text.starts_with("<?") || text.starts_with("<!--")) {
    const Text end = text.starts_with("<?") ? "?>" : "-->";
    skip_to(text.find(end));
    skip_to(text.find_first_not_of(" \t\r\n", end.size()));
  }
  if (!text.starts_with('<')) {
    return {};
  }
  skip_to(text.starts_with("<!doctype") ? text.find_first_not_of(" \t\r\n", 9) : 1);
  return text.substr(0, text.find_first_of(" \t\r\n/>"));
}

/// Where `pattern` has "#", the line must have a number.
bool starts_like(Text line, Text pattern) {
  for (const char expected : pattern) {
    const std::size_t length = expected == '#'
                                   ? std::min(line.find_first_not_of("0123456789"), line.size())
                               : line.starts_with(expected) ? 1
                                                            : 0;
    if (length == 0) {
      return false;
    }
    line.remove_prefix(length);
    line.remove_prefix(expected == ',' && line.starts_with(' ') ? 1 : 0);
  }
  return true;
}

/// Empty if the text starts in none that we know.
Text printer_language(Text text) {
  const std::vector<std::string> lines = split(text, "\r\n");
  if (lines.empty()) {
    return {};
  }
  const auto starts = [&](std::initializer_list<Text> patterns) {
    return std::ranges::any_of(patterns,
                               [&](Text pattern) { return starts_like(lines[0], pattern); });
  };
  const auto has_line = [&](std::initializer_list<Text> patterns) {
    return std::ranges::any_of(lines, [&](Text line) {
      return std::ranges::any_of(patterns,
                                 [&](Text pattern) { return starts_like(line, pattern); });
    });
  };
  if (starts({"^XA", "^xa", "${^XA", "~DG", "~DY", "CT~~CD", "\020CT~~CD"}) ||
      (starts({"^", "~", "${"}) && holds(text, "^XA"))) {
    return "ZPL";
  }
  if (starts({"! # # # #"})) {
    return "CPCL";
  }
  if (starts({"SIZE #", "CLS", "GAP #", "DIRECTION #", "SET "}) && has_line({"CLS"}) &&
      has_line({"PRINT #", "TEXT #,#,"})) {
    return "TSPL";
  }
  const bool epl_start = lines[0] == "N" || starts({"I8,", "I7,", "q#", "Q#,", "O", "D#", "S#",
                                                    "R#,#", "ZT", "ZB", "JF", "A#,#,#,#,#,#,"});
  const bool epl_field =
      has_line({"A#,#,#,", "B#,#,#,", "b#,#,", "GW#,#,#,", "LO#,#,#,", "X#,#,#,"});
  return epl_start && epl_field ? "EPL" : "";
}

}  // namespace

void refuse_source_code(std::u32string_view start) {
  const std::string text = lower_case(start_of(start));
  const Text element = first_element(text);
  if (text.starts_with("{\\rtf")) {
    throw source_code_error("RTF", "a word processor");
  }
  if (element == "svg" || element == "svg:svg") {
    throw source_code_error("SVG", "a browser or a drawing program");
  }
  // "<body>" and "<p>" alone may be words in brackets.
  const bool closes = holds(text, "</" + std::string(element) + '>');
  if (element == "html" || (is_among(html_pages, element) && holds(text, "</")) ||
      (is_among(html_parts, element) && closes)) {
    throw source_code_error("HTML", "a browser");
  }
}

std::optional<std::string> source_code_warning(std::u32string_view start) {
  const std::string text = start_of(start);
  if (text.starts_with("<?xml ")) {
    return "the job is XML source, and prints as text; print it from its application";
  }
  if (const Text language = printer_language(text); !language.empty()) {
    return fmt::format(
        "the job looks like {} commands, and prints as text; to send commands to the printer, "
        "use lp -o raw",
        language);
  }
  return std::nullopt;
}

}  // namespace qrlabel
