// What `check` finds in a job, as JSON.
#pragma once

#include <string>

#include "layout/label.h"

namespace qrlabel {

/// Keeps its lists as text and not as a tree, since a job may have hundreds of thousands of
/// symbols.
class JsonReport {
 public:
  explicit JsonReport(Resolution resolution) : resolution_(resolution) {}

  void add(const Label& label);
  // Each takes a whole sentence. The label is 0 for the job as a whole.
  void add_error(int label, const std::string& message);
  void add_warning(int label, const std::string& message);

  /// In ASCII, so that no control character can reach a terminal.
  [[nodiscard]] std::string text() const;

 private:
  Resolution resolution_;
  std::string symbols_;
  std::string codes_;
  std::string errors_;
  std::string warnings_;
};

}  // namespace qrlabel
