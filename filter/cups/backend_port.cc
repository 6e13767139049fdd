#include "cups/backend_port.h"

#include <cups/sidechannel.h>
#include <fcntl.h>
#include <poll.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <climits>
#include <csignal>

#include "common/error.h"
#include "common/file.h"

namespace qrlabel {
namespace {

using Clock = std::chrono::steady_clock;

constexpr int back_channel_descriptor = 3;

volatile std::sig_atomic_t terminated = 0;

}  // namespace

// CUPS provides the pipe even where no backend will ever write to it.
bool has_back_channel() {
  const char* variable = std::getenv("DEVICE_URI");
  const std::string_view uri = variable != nullptr ? variable : "";
  constexpr std::array one_way{"/", "file:", "lpd:", "ipp", "http", "smb:"};
  struct stat status {};
  return std::ranges::none_of(one_way, [&](const char* start) { return uri.starts_with(start); }) &&
         fstat(back_channel_descriptor, &status) == 0 &&
         (S_ISFIFO(status.st_mode) || S_ISSOCK(status.st_mode));
}

BackendPort::BackendPort(bool back_channel) : back_channel_(back_channel) {
  (void)std::signal(SIGPIPE, SIG_IGN);
  (void)std::signal(SIGTERM, [](int /*signal*/) { terminated = 1; });
}

// A printer that is out of paper stops taking data, and its status must be read meanwhile. So this
// waits in poll(), and writes at most PIPE_BUF bytes, which cannot block.
void BackendPort::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const bool listening = back_channel_ && listener_;
    if (listening && !poll_output(POLLOUT, -1)) {
      continue;
    }
    const std::string_view part = bytes.substr(0, listening ? PIPE_BUF : bytes.size());
    if (!write_all(STDOUT_FILENO, part)) {
      throw JobError(
          "the printer stopped taking data ({}); check it, see which labels came out, and "
          "print the rest",
          system_error_text());
    }
    bytes.remove_prefix(part.size());
  }
}

// Closes the pipe, so that the backend can finish while we wait for the printer's last answer.
void BackendPort::finish() {
  if (back_channel_) {
    wait_until_taken([] { return false; });
    dup2(File(open("/dev/null", O_WRONLY | O_CLOEXEC)).descriptor(), STDOUT_FILENO);
  }
}

int BackendPort::descriptor() { return STDOUT_FILENO; }

bool BackendPort::listen(const Listener& listener) {
  listener_ = listener;
  return back_channel_;
}

void BackendPort::wait_for(const std::function<bool()>& condition,
                           std::chrono::milliseconds timeout) {
  if (timeout.count() > 0) {
    wait_until_taken(condition);
  }
  for (const auto end = Clock::now() + timeout;
       back_channel_ && !condition() && !cancelled() && Clock::now() < end;) {
    poll_output(0, 20);
  }
}

bool BackendPort::cancelled() const { return terminated != 0; }

bool BackendPort::poll_output(short events, int milliseconds) {
  std::array<pollfd, 2> watched{{{STDOUT_FILENO, events, 0}, {back_channel_descriptor, POLLIN, 0}}};
  poll(watched.data(), watched.size(), milliseconds);
  if (watched[1].revents != 0) {
    std::array<char, 1024> replies{};
    const ssize_t count = cupsBackChannelRead(replies.data(), replies.size(), 0);
    back_channel_ = count > 0;
    if (back_channel_ && listener_) {
      listener_({replies.data(), static_cast<std::size_t>(count)});
    }
  }
  return watched[0].revents != 0;
}

// A backend takes its first byte only once it has reached the printer, which can take seconds.
void BackendPort::wait_until_taken(const std::function<bool()>& or_until) {
  const auto end = Clock::now() + std::chrono::seconds(10);
  int waiting = 0;
  while (back_channel_ && ioctl(STDOUT_FILENO, FIONREAD, &waiting) == 0 && waiting > 0 &&
         !or_until() && !cancelled() && Clock::now() < end && !poll_output(0, 2)) {
  }
}

}  // namespace qrlabel
