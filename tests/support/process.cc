#include "support/process.h"

#include <fcntl.h>
#include <sys/prctl.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <chrono>
#include <csignal>
#include <cstring>
#include <thread>
#include <utility>

#include "common/strings.h"
#include "support/files.h"

namespace qrlabel::test {
namespace {

std::vector<std::string> environment_with(const std::map<std::string, std::string>& added) {
  std::vector<std::string> variables;
  for (char** variable = environ; *variable != nullptr; ++variable) {
    if (!added.contains(std::string(*variable, std::strcspn(*variable, "=")))) {
      variables.emplace_back(*variable);
    }
  }
  for (const auto& [name, value] : added) {
    variables.emplace_back(name).append("=").append(value);
  }
  return variables;
}

std::vector<char*> pointers_to(std::vector<std::string>& words) {
  std::vector<char*> pointers(words.size() + 1);
  std::ranges::transform(words, pointers.begin(), [](std::string& word) { return word.data(); });
  return pointers;
}

}  // namespace

Pipe::Pipe() {
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) {
    throw std::runtime_error("cannot make a pipe");
  }
  reading = File(ends[0]);
  writing = File(fcntl(File(ends[1]).descriptor(), F_DUPFD_CLOEXEC, 5));
}

Process::Process(const Invocation& invocation) {
  const File in = File::temporary(invocation.input);
  lseek(in.descriptor(), 0, SEEK_SET);
  std::vector<std::string> words = invocation.words;
  std::vector<std::string> variables = environment_with(invocation.environment);
  // The child must not allocate: under ASan, another thread may hold the allocator's lock for ever.
  const std::vector<char*> arguments = pointers_to(words);
  std::vector<char*> environment = pointers_to(variables);
  id_ = fork();
  start_ = std::chrono::steady_clock::now();
  if (id_ < 0) {
    throw std::runtime_error("cannot start " + words[0]);
  }
  if (id_ == 0) {
    prctl(PR_SET_PDEATHSIG, SIGTERM);  // No server outlives a test that crashes.
    dup2(in.descriptor(), STDIN_FILENO);
    dup2(out_.descriptor(), STDOUT_FILENO);
    dup2(err_.descriptor(), STDERR_FILENO);
    // A filter takes descriptors 3 and 4 for its channels to the backend.
    close(3);
    close(4);
    environ = environment.data();  // execvp searches its PATH.
    if (invocation.prepare) {
      invocation.prepare();
    }
    execvp(arguments[0], arguments.data());
    _exit(127);
  }
}

Process::~Process() {
  if (id_ > 0) {
    signal(SIGTERM);
    waitpid(id_, nullptr, 0);
  }
}

void Process::signal(int number) const { kill(id_, number); }

Outcome Process::wait() {
  int status = 0;
  waitpid(std::exchange(id_, 0), &status, 0);
  const std::chrono::duration<double> time = std::chrono::steady_clock::now() - start_;
  return {WIFEXITED(status) ? WEXITSTATUS(status) : 128 + WTERMSIG(status), out_.read_all(),
          err_.read_all(), time.count()};
}

Outcome run(const Invocation& invocation) { return Process(invocation).wait(); }

std::vector<std::string> status_lines(const Outcome& outcome, std::string_view start) {
  std::vector<std::string> lines = split(outcome.err, "\n");
  std::erase_if(lines, [&](const std::string& line) {
    return start.empty() ? line.starts_with("DEBUG: ") : !line.starts_with(start);
  });
  return lines;
}

std::string output_of(const Invocation& invocation) {
  Outcome outcome = run(invocation);
  if (outcome.status != 0) {
    throw std::runtime_error(invocation.words[0] + " failed: " + outcome.err +
                             outcome.out.substr(0, 4000));
  }
  return std::move(outcome.out);
}

Outcome run_qrlabel(std::vector<std::string> arguments, const std::string& input) {
  arguments.insert(arguments.begin(), build_path("qrlabel"));
  // A socket that does not exist, so that nothing reaches the system's CUPS.
  return run({arguments, input, {{"CUPS_SERVER", build_path("no-server")}}});
}

Invocation filter_call(const std::string& model, const std::string& job, const std::string& options,
                       int copies) {
  return {{build_path("qrlabel-filter"), "1", "user", "title", std::to_string(copies), options},
          job,
          {{"PPD", ppd_path(model)}}};
}

void wait_until(const std::string& what, const std::function<bool()>& condition) {
  const auto deadline = std::chrono::steady_clock::now() + std::chrono::minutes(2);
  while (!condition()) {
    if (std::chrono::steady_clock::now() > deadline) {
      throw std::runtime_error("waited in vain for " + what);
    }
    std::this_thread::sleep_for(std::chrono::milliseconds(10));
  }
}

}  // namespace qrlabel::test
