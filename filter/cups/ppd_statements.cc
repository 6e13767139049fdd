#include "cups/ppd_statements.h"

#include <algorithm>

#include "common/strings.h"

namespace qrlabel {
namespace {

/// Only the value counts, since a translation may hold a quotation mark for inches.
bool has_open_quote(const Statement& statement) {
  const std::size_t colon = statement.text.find(':');
  return !statement.keyword.empty() && colon != std::string::npos &&
         std::ranges::count(std::string_view(statement.text).substr(colon), '"') % 2 == 1;
}

}  // namespace

Statement::Statement(std::string whole_text) : text(std::move(whole_text)) {
  if (text.starts_with('*') && !text.starts_with("*%")) {
    const std::vector<std::string> words = split(text.substr(0, text.find_first_of(":/")), " \t");
    keyword = words[0].substr(1);
    option = words.size() > 1 ? words[1] : "";
  }
}

std::string Statement::value() const {
  const std::size_t colon = text.find(':');
  const std::size_t start =
      colon == std::string::npos ? colon : text.find_first_not_of(" \t", colon + 1);
  if (start == std::string::npos) {
    return "";
  }
  return text[start] == '"' ? text.substr(start + 1, text.find('"', start + 1) - start - 1)
                            : text.substr(start, text.find_last_not_of(" \t") + 1 - start);
}

Statements parse_statements(std::string_view ppd) {
  Statements statements;
  bool in_value = false;
  for (std::string& line : split(ppd, "\r\n")) {
    if (in_value || (line == "*End" && !statements.empty())) {
      statements.back().text += '\n' + line;
      in_value = in_value && line.find('"') == std::string::npos;
    } else {
      in_value = has_open_quote(statements.emplace_back(std::move(line)));
    }
  }
  return statements;
}

std::string to_text(const Statements& statements) {
  std::string text;
  for (const Statement& statement : statements) {
    text += statement.text + '\n';
  }
  return text;
}

Statements::iterator after_last(Statements& statements, std::string_view keyword) {
  const auto last = std::find_if(statements.rbegin(), statements.rend(),
                                 [&](const Statement& s) { return s.keyword == keyword; });
  return last == statements.rend() ? statements.end() : last.base();
}

}  // namespace qrlabel
