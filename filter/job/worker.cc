#include "job/worker.h"

#include <fcntl.h>
#include <malloc.h>
#include <poll.h>
#include <sys/mman.h>
#include <sys/prctl.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <sys/wait.h>
#include <unistd.h>

#include <algorithm>
#include <array>
#include <cerrno>
#include <csignal>
#include <cstdlib>
#include <cstring>
#include <ctime>
#include <new>
#include <utility>

#include "common/limits.h"

namespace qrlabel {
namespace {

constexpr int out_of_memory_status = 3;
constexpr int polls_per_second = 10;

[[noreturn]] void fail_to_start() {
  throw JobError("the system cannot start a process ({}); print the job again when it is less busy",
                 system_error_text());
}

JobError over_time_limit() {
  return JobError("the page is over the time limit of {} seconds; simplify it",
                  limits::page_seconds);
}

void lower_limit(decltype(RLIMIT_DATA) resource, rlim_t most) {
  rlimit limit{};
  getrlimit(resource, &limit);
  limit.rlim_cur = std::min(limit.rlim_cur, most);
  setrlimit(resource, &limit);
}

/// The child must not outlive its parent, reach the printer, or write a status line to CUPS.
void confine_child(pid_t parent) {
  prctl(PR_SET_PDEATHSIG, SIGKILL);
  if (getppid() != parent) {
    _exit(1);
  }
  const File nowhere(open("/dev/null", O_WRONLY));
  dup2(nowhere.descriptor(), STDOUT_FILENO);
  dup2(nowhere.descriptor(), STDERR_FILENO);
  // The time limit is a SIGPROF, whatever the program that started us has made of that signal.
  sigset_t none;
  sigemptyset(&none);
  sigprocmask(SIG_SETMASK, &none, nullptr);
  (void)std::signal(SIGPROF, SIG_DFL);
  lower_limit(RLIMIT_CORE, 0);  // A core file would hold the job's payloads.
#ifndef __SANITIZE_ADDRESS__    // ASan reserves terabytes.
  lower_limit(RLIMIT_DATA, limits::worker_memory);
#endif
}

/// In both processes each label needs the same large blocks, and fresh ones cost page faults.
void keep_freed_memory() {
  mallopt(M_MMAP_THRESHOLD, 16 * limits::mebibyte);
  mallopt(M_TRIM_THRESHOLD, 32 * limits::mebibyte);
}

/// Where the kernel has them, a huge page takes one fault in place of 512.
void grow_heap_in_huge_pages() {
  constexpr std::size_t huge_page = 2 * limits::mebibyte;
  if (auto* block = static_cast<char*>(std::malloc(3 * huge_page))) {
    const std::size_t gap = huge_page - reinterpret_cast<std::uintptr_t>(block) % huge_page;
    madvise(block + gap, 2 * huge_page, MADV_HUGEPAGE);
    // What lies before the first huge page stays taken, so that new blocks come after it.
    [[maybe_unused]] static void* volatile padding = std::realloc(block, gap);
  }
}

/// Never returns into the parent's code, and runs none of its destructors.
[[noreturn]] void run_child(const std::function<void(Worker::Link&)>& work, Worker::Link link) {
  try {
    link.start_on(1);
    work(link);
    _exit(0);
  } catch (const std::bad_alloc&) {
    _exit(out_of_memory_status);
  } catch (...) {
    std::abort();
  }
}

/// In nanoseconds.
std::int64_t processor_time_of(pid_t process) {
  clockid_t clock{};
  timespec time{};
  if (clock_getcpuclockid(process, &clock) == 0) {
    clock_gettime(clock, &time);
  }
  return std::int64_t{time.tv_sec} * 1'000'000'000 + time.tv_nsec;
}

}  // namespace

void Worker::Link::start_on(int label) {
  label_ = label;
  const itimerval timer{{0, 0}, {limits::page_seconds, 0}};
  setitimer(ITIMER_PROF, &timer, nullptr);
}

void Worker::Link::send(std::string_view message) {
  const std::size_t size = message.size();
  if (!write_all(pipe_.descriptor(), {reinterpret_cast<const char*>(&size), sizeof size}) ||
      !write_all(pipe_.descriptor(), message)) {
    _exit(1);  // The parent has ended the job.
  }
}

Worker::Worker(const std::function<void(Link&)>& work, std::function<void()> poll)
    : poll_(std::move(poll)) {
  void* shared = mmap(nullptr, sizeof(std::atomic<int>), PROT_READ | PROT_WRITE,
                      MAP_SHARED | MAP_ANONYMOUS, -1, 0);
  if (shared == MAP_FAILED) {  // NOLINT(performance-no-int-to-ptr)
    fail_to_start();
  }
  label_.reset(new (shared) std::atomic<int>(1));
  std::array<int, 2> ends{};
  if (pipe2(ends.data(), O_CLOEXEC) != 0) {
    fail_to_start();
  }
  pipe_ = File(ends[0]);
  File writing(ends[1]);
  // With room for several labels, neither process waits for the other after each one.
  fcntl(ends[0], F_SETPIPE_SZ, static_cast<int>(limits::mebibyte));
  (void)std::signal(SIGCHLD, SIG_DFL);  // If it were ignored, the child's status would be lost.
  keep_freed_memory();
  const pid_t parent = getpid();
  child_ = fork();
  if (child_ < 0) {
    fail_to_start();
  }
  if (child_ == 0) {
    pipe_ = File(-1);
    confine_child(parent);
    grow_heap_in_huge_pages();
    run_child(work, Link(std::move(writing), *label_));
  }
}

Worker::~Worker() { end_child(); }

void Worker::unmap(std::atomic<int>* label) { munmap(label, sizeof *label); }

std::string Worker::receive() {
  std::size_t size = 0;
  read(&size, sizeof size);
  if (size > limits::page_memory) {
    fail();
  }
  std::string message(size, '\0');
  read(message.data(), message.size());
  return message;
}

void Worker::read(void* buffer, std::size_t size) {
  for (std::size_t done = 0; done < size;) {
    wait_for_data();
    const ssize_t count =
        ::read(pipe_.descriptor(), static_cast<char*>(buffer) + done, size - done);
    if (count == 0 || (count < 0 && errno != EINTR)) {
      fail();
    }
    done += static_cast<std::size_t>(std::max<ssize_t>(count, 0));
  }
}

// A child that spins is ended by its own timer. One that is stuck uses no time, so we count that.
void Worker::wait_for_data() {
  std::int64_t time_used = -1;
  for (int idle_polls = 0; idle_polls < limits::page_seconds * polls_per_second;) {
    if (poll_) {
      poll_();
    }
    pollfd readable{pipe_.descriptor(), POLLIN, 0};
    if (::poll(&readable, 1, 1000 / polls_per_second) > 0) {
      return;
    }
    const std::int64_t before = std::exchange(time_used, processor_time_of(child_));
    idle_polls = time_used == before ? idle_polls + 1 : 0;
  }
  throw over_time_limit().on_label(*label_);
}

void Worker::fail() {
  // A child that has closed the pipe is already ending, and keeps the status of that.
  const int status = end_child();
  const int signal = WIFSIGNALED(status) ? WTERMSIG(status) : 0;
  if (signal == SIGPROF || signal == SIGXCPU) {
    throw over_time_limit().on_label(*label_);
  }
  if (WIFEXITED(status) && WEXITSTATUS(status) == out_of_memory_status) {
    throw JobError("the page is over the memory limit of {} MiB; simplify it or its pictures",
                   limits::page_memory / limits::mebibyte)
        .on_label(*label_);
  }
  if (signal == SIGKILL) {
    throw JobError(
        "the system stopped the drawing of the page, as it does when memory runs out; simplify "
        "the page or its pictures")
        .on_label(*label_);
  }
  throw JobError(
      "the page cannot be drawn, and its file may be damaged ({}); save or export it again",
      signal != 0 ? strsignal(signal) : "the drawing ended early")
      .on_label(*label_);
}

int Worker::end_child() {
  int status = 0;
  if (const pid_t child = std::exchange(child_, 0); child > 0) {
    kill(child, SIGKILL);
    while (waitpid(child, &status, 0) < 0 && errno == EINTR) {
    }
  }
  return status;
}

}  // namespace qrlabel
