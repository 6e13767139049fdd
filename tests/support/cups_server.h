#pragma once

#include <optional>

#include "support/files.h"
#include "support/process.h"

namespace qrlabel::test {

/// A real cupsd of the test's own; see packaging/private-cups.
class CupsServer {
 public:
  struct Result {
    bool printed = false;
    std::string message;  ///< What lpstat shows of the job.
    std::string stream;   ///< What the printer received, if it is a file.
  };

  CupsServer();

  /// A command that talks to this server.
  [[nodiscard]] Invocation client(std::vector<std::string> words, std::string input = "") const;

  /// Without a URI the printer is a file.
  void add_queue(const std::string& name, const fs::path& ppd, const std::string& uri = "") const;
  [[nodiscard]] std::string file_uri(const std::string& queue) const;

  /// Sends the job on the standard input of lp, and returns its name.
  [[nodiscard]] std::string submit(const std::string& queue, const std::string& job,
                                   const std::vector<std::string>& lp_arguments = {}) const;
  [[nodiscard]] Result result_of(const std::string& queue) const;
  [[nodiscard]] Result print(const std::string& queue, const std::string& job,
                             const std::vector<std::string>& lp_arguments = {}) const;

  void stop();

  [[nodiscard]] const fs::path& folder() const { return folder_.path(); }

 private:
  TemporaryFolder folder_;
  Process daemon_;
};

}  // namespace qrlabel::test
