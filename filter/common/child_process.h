#pragma once

#include <sys/types.h>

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

  /// `environment` holds NAME=VALUE, and takes precedence over our own. Throws JobError.
  ChildProcess(std::vector<std::string> words, std::vector<std::string> environment,
               Streams streams);
  ~ChildProcess() { succeeds(); }
  ChildProcess(const ChildProcess&) = delete;
  ChildProcess& operator=(const ChildProcess&) = delete;

  /// Waits for its end.
  bool succeeds();

 private:
  pid_t id_ = 0;
  int status_ = -1;
};

}  // namespace qrlabel
