// The templates that a request can name: the files of one folder, and the starters.
#pragma once

#include <filesystem>
#include <string>
#include <vector>

#include "common/file.h"

namespace qrlabel::web {

struct NamedFile {
  std::string name;  ///< Its ending may settle the style of its text.
  File file;
};

class TemplateFolder {
 public:
  /// An empty path leaves only the starters. Throws UsageError.
  explicit TemplateFolder(const std::string& path);

  [[nodiscard]] std::vector<std::string> names() const;

  /// Throws Refusal.
  [[nodiscard]] NamedFile open(const std::string& name) const;

 private:
  /// Empty unless it is a visible file that lies in the folder, also where a link leads.
  [[nodiscard]] std::filesystem::path find(const std::string& name) const;

  std::filesystem::path path_;
};

}  // namespace qrlabel::web
