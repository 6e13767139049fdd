// The text of a PPD as a list that can be edited. libcups reads a PPD, but cannot write one.
#pragma once

#include <string>
#include <string_view>
#include <vector>

namespace qrlabel {

/// *Keyword option/translation: value
struct Statement {
  explicit Statement(std::string whole_text);

  /// Without its quotation marks.
  [[nodiscard]] std::string value() const;

  std::string text;     ///< A quoted value may have several lines.
  std::string keyword;  ///< Empty for a comment.
  std::string option;
};

using Statements = std::vector<Statement>;

Statements parse_statements(std::string_view ppd);
std::string to_text(const Statements& statements);

/// The place after the last statement with this keyword, or else the end.
Statements::iterator after_last(Statements& statements, std::string_view keyword);

}  // namespace qrlabel
