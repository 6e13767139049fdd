#pragma once

#include <cstdint>
#include <string>
#include <vector>

#include "common/file.h"

namespace qrlabel {

/// Records that wait in the temporary folder, so that memory does not grow with the job.
class Spool {
 public:
  void add(std::string_view record);

  [[nodiscard]] std::size_t size() const { return ends_.size(); }
  [[nodiscard]] std::string read(std::size_t index) const;

 private:
  File file_{-1};
  std::string first_;  ///< Most jobs are one label, and need no file.
  std::vector<std::uint32_t> ends_;
};

}  // namespace qrlabel
