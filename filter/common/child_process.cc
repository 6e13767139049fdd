#include "common/child_process.h"

#include <fcntl.h>
#include <sys/resource.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <thread>

#include "common/error.h"
#include "common/file.h"
#include "common/strings.h"

namespace qrlabel {
namespace {

std::vector<char*> pointers_to(std::vector<std::string>& strings) {
  std::vector<char*> pointers(strings.size() + 1);
  std::ranges::transform(strings, pointers.begin(), [](std::string& text) { return text.data(); });
  return pointers;
}

void prepare_child(const ChildProcess::Streams& streams,
                   std::optional<std::chrono::seconds> time_limit) {
  for (const auto& [from, to] :
       {std::pair{streams.input, STDIN_FILENO}, {streams.output, STDOUT_FILENO}}) {
    dup2(from, to);
    fcntl(to, F_SETFD, 0);
  }
  if (streams.quiet) {
    dup2(open("/dev/null", O_WRONLY | O_CLOEXEC), STDERR_FILENO);
  }
  if (time_limit) {
    setpgid(0, 0);
    const auto seconds = static_cast<rlim_t>(time_limit->count() + 1);
    const rlimit limit{seconds, seconds};
    setrlimit(RLIMIT_CPU, &limit);
  }
}

}  // namespace

ChildProcess::ChildProcess(std::vector<std::string> words, std::vector<std::string> environment,
                           Streams streams, std::optional<std::chrono::seconds> time_limit) {
  for (char** own = environ; *own != nullptr; ++own) {
    const std::string_view entry = *own;
    const std::string_view name = entry.substr(0, entry.find('=') + 1);
    if (std::ranges::none_of(environment, [&](const auto& set) { return set.starts_with(name); })) {
      environment.emplace_back(entry);
    }
  }
  const std::vector<char*> arguments = pointers_to(words);
  const std::vector<char*> variables = pointers_to(environment);
  // The pipe closes when the program starts, and else carries the reason why it did not.
  std::array<int, 2> ends{-1, -1};
  id_ = pipe2(ends.data(), O_CLOEXEC) == 0 ? fork() : -1;
  int error = id_ < 0 ? errno : 0;
  const File reading(ends[0]);
  if (const File writing(ends[1]); id_ == 0) {
    prepare_child(streams, time_limit);
    execvpe(arguments[0], arguments.data(), variables.data());
    error = errno;
    write_all(writing.descriptor(), {reinterpret_cast<const char*>(&error), sizeof error});
    _exit(1);
  }
  while (id_ > 0 && read(reading.descriptor(), &error, sizeof error) < 0 && errno == EINTR) {
  }
  if (error != 0) {
    succeeds();
    errno = error;
    const std::string cause = system_error_text();
    throw JobError("the program {} cannot be started ({}); install it", quote(words[0], 200),
                   cause);
  }
}

bool ChildProcess::succeeds() {
  while (id_ > 0 && waitpid(id_, &status_, 0) < 0 && errno == EINTR) {
  }
  id_ = 0;
  return status_ == 0;
}

bool ChildProcess::ends_within(std::chrono::milliseconds time) {
  constexpr std::chrono::milliseconds step{2};
  for (; id_ > 0 && time.count() > 0; time -= step) {
    if (waitpid(id_, &status_, WNOHANG) != 0) {
      id_ = 0;
    } else {
      std::this_thread::sleep_for(step);
    }
  }
  return id_ == 0;
}

void ChildProcess::stop() {
  if (id_ > 0) {
    kill(-id_, SIGKILL);
  }
  succeeds();
}

}  // namespace qrlabel
