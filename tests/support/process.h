#pragma once

#include <sys/types.h>

#include <chrono>
#include <functional>
#include <map>
#include <string>
#include <vector>

#include "common/file.h"

namespace qrlabel::test {

struct Invocation {
  std::vector<std::string> words;
  std::string input = {};
  std::map<std::string, std::string> environment = {};  ///< Added to the test's own.
  std::function<void()> prepare = {};                   ///< Runs in the child.
};

struct Outcome {
  int status = 0;  ///< 128 plus the signal, if one ended it.
  std::string out;
  std::string err;
  double seconds = 0;
};

/// For a child's output. The writing end is clear of the descriptors that a child closes.
struct Pipe {
  Pipe();

  File reading{-1};
  File writing{-1};
};

class Process {
 public:
  explicit Process(const Invocation& invocation);
  ~Process();
  Process(const Process&) = delete;
  Process& operator=(const Process&) = delete;

  [[nodiscard]] pid_t id() const { return id_; }
  void signal(int number) const;
  [[nodiscard]] std::string output_so_far() const { return out_.read_all(); }
  Outcome wait();

 private:
  File out_ = File::temporary();
  File err_ = File::temporary();
  pid_t id_ = 0;
  std::chrono::steady_clock::time_point start_;
};

Outcome run(const Invocation& invocation);

/// The filter's status lines that start like this, or by default all but those for the log.
std::vector<std::string> status_lines(const Outcome& outcome, std::string_view start = "");

/// Throws if the command fails.
std::string output_of(const Invocation& invocation);

/// build/qrlabel with these arguments.
Outcome run_qrlabel(std::vector<std::string> arguments, const std::string& input = "");

/// build/qrlabel-filter as CUPS would call it, with the job on standard input.
Invocation filter_call(const std::string& model, const std::string& job,
                       const std::string& options = "", int copies = 1);

/// Throws if the condition does not come to hold.
void wait_until(const std::string& what, const std::function<bool()>& condition);

}  // namespace qrlabel::test
