#pragma once

#include <sys/types.h>

#include <chrono>
#include <optional>
#include <string>
#include <vector>

namespace qrlabel {

/// Another program, started without a shell.
class ChildProcess {
 public:
  struct Streams {
    int input;
    int output;
    bool quiet;  ///< Whether its standard error is thrown away.
  };

  /// `environment` holds NAME=VALUE, and takes precedence over our own. With a `time_limit` it can
  /// be stopped, and if we are killed first the system ends it after about that much processor
  /// time. Throws JobError.
  ChildProcess(std::vector<std::string> words, std::vector<std::string> environment,
               Streams streams, std::optional<std::chrono::seconds> time_limit = std::nullopt);
  ~ChildProcess() { succeeds(); }
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;

  /// Waits for its end.
  bool succeeds();

  bool ends_within(std::chrono::milliseconds time);

  /// Kills it, and the programs that it has started. It must have a time limit.
  void stop();

 private:
  pid_t id_ = 0;
  int status_ = -1;
};

}  // namespace qrlabel
