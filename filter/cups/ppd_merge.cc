#include "cups/ppd_merge.h"

#include <algorithm>

#include "cups/model_reader.h"
#include "cups/ppd_statements.h"

namespace qrlabel {
namespace {

bool has_text(const Statements& statements, const std::string& text) {
  return std::ranges::find(statements, text, &Statement::text) != statements.end();
}

auto count_of(const Statements& statements, const std::string& keyword) {
  return std::ranges::count(statements, keyword, &Statement::keyword);
}

/// Several of these add up, and a later value wins.
bool states_facts(const Statement& statement) {
  return statement.keyword == facts_attribute || statement.keyword == media_attribute;
}

bool is_default(const Statement& statement) { return statement.keyword.starts_with("Default"); }

class Merger {
 public:
  Merger(std::string_view newer, std::string_view stored, std::string_view original)
      : merged_(parse_statements(newer)),
        stored_(parse_statements(stored)),
        original_(parse_statements(original)) {}

  std::string merge() {
    std::erase_if(merged_, [&](const Statement& s) {
      return states_facts(s) && has_text(original_, s.text) && !has_text(stored_, s.text);
    });
    auto next = merged_.begin();  // The place after the last statement that both have.
    for (const Statement& statement : stored_) {
      if (statement.keyword.empty()) {
        continue;
      }
      const bool edited = is_edited(statement);
      if (const auto twin = find_twin(statement, edited); twin != merged_.end()) {
        twin->text = edited || is_default(statement) ? statement.text : twin->text;
        next = twin + 1;
      } else if (edited || is_entry(statement)) {
        const bool has_list = (states_facts(statement) || is_entry(statement)) &&
                              count_of(merged_, statement.keyword) > 0;
        next = merged_.insert(has_list ? after_last(merged_, statement.keyword) : next, statement);
        ++next;
      }
    }
    return to_text(merged_);
  }

 private:
  [[nodiscard]] bool is_edited(const Statement& statement) const {
    return !original_.empty() &&
           (is_default(statement) ? count_of(original_, statement.keyword) == 0
                                  : !has_text(original_, statement.text));
  }

  /// A choice of an option, or a part of a size.
  [[nodiscard]] bool is_entry(const Statement& statement) const {
    return statement.keyword == media_attribute ||
           (!statement.option.empty() && count_of(merged_, "Default" + statement.keyword) > 0);
  }

  /// The statement of the newer PPD that speaks of the same thing.
  Statements::iterator find_twin(const Statement& statement, bool edited) {
    const bool is_one_of_many =
        statement.option.empty() &&
        std::max(count_of(stored_, statement.keyword), count_of(merged_, statement.keyword)) > 1;
    if (is_one_of_many || (edited && states_facts(statement))) {
      return std::ranges::find(merged_, statement.text, &Statement::text);
    }
    return std::ranges::find_if(merged_, [&](const Statement& s) {
      return s.keyword == statement.keyword && s.option == statement.option;
    });
  }

  Statements merged_;
  Statements stored_;
  Statements original_;
};

}  // namespace

std::string merge_ppds(std::string_view newer, std::string_view stored, std::string_view original) {
  return Merger(newer, stored, original).merge();
}

bool is_copy_of(std::string_view stored, std::string_view model) {
  // The last comment gives the size that the file had when ppdc wrote it.
  const Statements copy = parse_statements(stored);
  return std::ranges::all_of(parse_statements(model), [&](const Statement& s) {
    return !(s.keyword == "FileVersion" || s.text.starts_with("*% End of")) ||
           has_text(copy, s.text);
  });
}

}  // namespace qrlabel
