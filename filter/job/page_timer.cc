#include "job/page_timer.h"

#include <fmt/core.h>
#include <sys/time.h>
#include <unistd.h>

#include <array>
#include <csignal>

#include "common/failure.h"
#include "common/limits.h"

namespace qrlabel {
namespace {

// A signal handler can reach nothing but globals.
std::array<char, 200> message;
std::size_t message_size = 0;

void expire(int /*signal*/) {
  [[maybe_unused]] const ssize_t written = write(STDERR_FILENO, message.data(), message_size);
  wait_until_error_is_read();
  _exit(1);
}

void set_timer(int seconds) {
  const itimerval timer{{0, 0}, {seconds, 0}};
  setitimer(ITIMER_PROF, &timer, nullptr);
}

}  // namespace

void PageTimer::start(int label) {
  stop();
  message_size =
      fmt::format_to_n(message.data(), message.size(),
                       "{}Label {}: the page is over the time limit of {} seconds; simplify it.\n",
                       prefix_, label, limits::page_seconds)
          .size;
  (void)std::signal(SIGPROF, expire);
  set_timer(limits::page_seconds);
}

void PageTimer::stop() { set_timer(0); }

}  // namespace qrlabel
