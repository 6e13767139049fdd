// What stands for a whole batch when its layout is chosen: the largest of the usual values and
// symbols. One that is far larger than the rest is left out, so that it does not shrink them all.
#pragma once

#include <map>
#include <span>
#include <vector>

#include "markup/placeholder.h"
#include "markup/request.h"

namespace qrlabel {

class TypicalValues {
 public:
  void add(const Row& row);
  /// With `widest_words`, each value also has the widest word of its usual fellows, in case it
  /// wraps.
  [[nodiscard]] Row row(bool widest_words) const;

 private:
  struct Tally {
    std::u32string value;
    std::u32string widest_word;
    int count = 0;
  };

  Row last_;
  std::map<std::string, std::map<int, Tally>> by_width_;  ///< For each key.
};

/// The sizes that one symbol of a template has in a batch.
class SymbolSizes {
 public:
  void add(const Request& request);

  /// The largest, or after so many steps a smaller one. Null if no row gave a symbol.
  [[nodiscard]] const Request* after(std::size_t steps) const;
  /// Of the rows, those whose symbol is no larger than that.
  [[nodiscard]] double share_after(std::size_t steps) const;
  [[nodiscard]] std::size_t size() const { return by_area_.size(); }

 private:
  struct Tally {
    Request request;
    int count = 0;
  };

  std::map<int, Tally, std::greater<>> by_area_;
};

}  // namespace qrlabel
