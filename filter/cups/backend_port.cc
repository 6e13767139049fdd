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
#include <thread>
#include <utility>

#include "common/error.h"
#include "common/file.h"
#include "common/strings.h"

namespace qrlabel {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

constexpr int back_channel_descriptor = 3;

volatile std::sig_atomic_t terminated = 0;

bool is_pipe_or_socket(int descriptor) {
  struct stat status {};
  return fstat(descriptor, &status) == 0 && (S_ISFIFO(status.st_mode) || S_ISSOCK(status.st_mode));
}

[[noreturn]] void fail_as_stopped(std::string_view cause) {
  throw JobError(
      "the printer stopped taking data ({}); check it, see which labels came out, and print the "
      "rest",
      cause);
}

}  // namespace

// CUPS provides both even where no backend will ever write to them.
Channels find_channels() {
  const char* variable = std::getenv("DEVICE_URI");
  const std::string uri = lower_case(variable != nullptr ? variable : "");
  const bool socket =
      uri.starts_with("socket:") ||
      (uri.starts_with("dnssd:") && uri.find("._pdl-datastream.") != std::string::npos);
  // CUPS's list of USB quirks stops its backend from reading any Zebra or Star.
  constexpr std::array one_way{"/",    "file:",  "lpd:",        "ipp",        "http",
                               "smb:", "dnssd:", "usb://zebra", "usb://star/"};
  const bool two_way = socket || std::ranges::none_of(one_way, [&](const char* start) {
                         return uri.starts_with(start);
                       });
  const bool back = two_way && is_pipe_or_socket(back_channel_descriptor);
  return {back, back && socket && is_pipe_or_socket(CUPS_SC_FD)};
}

BackendPort::BackendPort(Channels channels) : channels_(channels) {
  (void)std::signal(SIGPIPE, SIG_IGN);
  (void)std::signal(SIGTERM, [](int /*signal*/) { terminated = 1; });
}

// A printer that is out of paper stops taking data, and its status must be read meanwhile. So this
// waits in poll(), and writes at most PIPE_BUF bytes, which cannot block.
void BackendPort::write(std::string_view bytes) {
  while (!bytes.empty()) {
    const bool listening = channels_.back && listener_;
    if (listening && !poll_output(POLLOUT, -1)) {
      continue;
    }
    const std::string_view part = bytes.substr(0, listening ? PIPE_BUF : bytes.size());
    if (!write_all(STDOUT_FILENO, part)) {
      fail_as_stopped(system_error_text());
    }
    bytes.remove_prefix(part.size());
  }
}

// Closes the pipe, so that the backend can finish while we wait for the printer's last answer.
void BackendPort::finish() {
  if (channels_.back && !std::exchange(finished_, true)) {
    channels_.side = false;
    dup2(File(open("/dev/null", O_WRONLY | O_CLOEXEC)).descriptor(), STDOUT_FILENO);
  }
}

int BackendPort::descriptor() { return STDOUT_FILENO; }

bool BackendPort::listen(const Listener& listener) {
  listener_ = listener;
  return channels_.back;
}

void BackendPort::wait_for(const std::function<bool()>& condition,
                           std::chrono::milliseconds timeout) {
  // A backend waits for days for a printer that is switched off, and whether that one answers can
  // be known only then.
  wait_until_sent(condition, reached_printer_ ? 120s : std::chrono::days(7));
  for (const auto end = Clock::now() + timeout;
       channels_.back && !hung_up_ && !condition() && !cancelled() && Clock::now() < end;) {
    const bool asked = backend_owes_answer_;
    poll_output(0, 10);
    if (!asked) {
      ask_backend();
    }
  }
}

void BackendPort::probe(std::string_view bytes) {
  std::this_thread::sleep_for(200ms);  // For the reset to come back.
  write(bytes);
  // A backend that fails to write it ends, and so closes both channels.
  const bool sent = wait_until_sent([] { return false; }, 5s) && channels_.back && channels_.side;
  if (!sent && !cancelled()) {
    fail_as_stopped("it closed the connection");
  }
}

bool BackendPort::cancelled() const { return terminated != 0; }

bool BackendPort::poll_output(short events, int milliseconds) {
  std::array<pollfd, 3> watched{{{STDOUT_FILENO, events, 0},
                                 {channels_.back ? back_channel_descriptor : -1, POLLIN, 0},
                                 {channels_.side ? CUPS_SC_FD : -1, POLLIN, 0}}};
  poll(watched.data(), watched.size(), milliseconds);
  if (watched[1].revents != 0) {
    read_back_channel();
  } else if (watched[2].revents != 0) {  // What the printer said before it hung up comes first.
    read_side_channel();
  }
  return watched[0].revents != 0;
}

void BackendPort::read_back_channel() {
  std::array<char, 1024> replies{};
  const ssize_t count = cupsBackChannelRead(replies.data(), replies.size(), 0);
  channels_.back = count > 0;
  hung_up_ = hung_up_ || (!channels_.back && channels_.side);
  if (channels_.back && listener_) {
    listener_({replies.data(), static_cast<std::size_t>(count)});
  }
}

// The socket backend calls a connection two-way until the printer closes it.
void BackendPort::ask_backend() {
  if (channels_.side && !backend_owes_answer_) {
    backend_owes_answer_ = true;
    cupsSideChannelWrite(CUPS_SC_CMD_GET_BIDI, CUPS_SC_STATUS_NONE, nullptr, 0, 1);
  }
}

void BackendPort::read_side_channel() {
  cups_sc_command_t command{};
  cups_sc_status_t status{};
  std::array<char, 16> answer{};
  int size = answer.size();
  if (cupsSideChannelRead(&command, &status, answer.data(), &size, 0) != 0) {
    channels_.side = false;
    hung_up_ = true;
    return;
  }
  backend_owes_answer_ = false;
  hung_up_ = hung_up_ ||
             (status == CUPS_SC_STATUS_OK && size == 1 && answer[0] == CUPS_SC_BIDI_NOT_SUPPORTED);
}

// The socket backend reads its first bytes before it connects. But it answers on the side channel
// only when it is connected and has written all that it read.
bool BackendPort::wait_until_sent(const std::function<bool()>& or_until,
                                  std::chrono::seconds timeout) {
  const auto end = Clock::now() + timeout;
  const auto wait_while = [&](const auto& is_pending) {
    while (is_pending()) {
      if (!channels_.back || or_until() || cancelled() || Clock::now() > end || poll_output(0, 1)) {
        return false;
      }
    }
    return true;
  };
  const auto is_in_pipe = [] {
    struct stat status {};
    int bytes = 0;
    return fstat(STDOUT_FILENO, &status) == 0 && S_ISFIFO(status.st_mode) &&
           ioctl(STDOUT_FILENO, FIONREAD, &bytes) == 0 && bytes > 0;
  };
  const auto is_asked = [&] { return backend_owes_answer_ && !finished_; };
  if (!wait_while(is_in_pipe) || !wait_while(is_asked)) {
    return false;
  }
  ask_backend();
  const bool sent = wait_while(is_asked);
  reached_printer_ = reached_printer_ || sent;
  return sent;
}

}  // namespace qrlabel
