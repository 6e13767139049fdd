// What CUPS's own filters have done to a job before it reaches ours.
#pragma once

#include <string>

#include "common/file.h"
#include "cups/options.h"

namespace qrlabel {

class Route {
 public:
  explicit Route(const File& job);

  /// So that no option is applied twice.
  void remove_applied(JobOptions& options) const;

  /// Says so if markup can no longer be read. Throws JobError if the job is spoilt.
  void check() const;

 private:
  [[nodiscard]] bool was_made_raster() const;

  std::string type_;  ///< Of the file that was printed.
  bool is_raster_;
};

}  // namespace qrlabel
