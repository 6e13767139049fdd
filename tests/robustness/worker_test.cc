// Whatever happens to the process that draws, the job ends with one error that names the label.
#include "job/worker.h"

#include <fcntl.h>
#include <fmt/core.h>
#include <sys/mman.h>
#include <sys/resource.h>
#include <sys/time.h>
#include <unistd.h>

#include <array>
#include <csignal>
#include <fstream>

#include "common/limits.h"
#include "common/strings.h"
#include "decoders/decoders.h"
#include "support/jobs.h"
#include "support/pdf.h"
#include "support/process.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

/// A good label, and then one that is never finished.
std::string job_that_spins() {
  Pdf document{{{text_at(20, 120, "[[qr:first]]")}, {"/X Do"}}};
  add_nested_forms(document, 12);
  return document.bytes();
}

/// The fields of /proc/ID/stat, from the state on. None if the process is gone.
Strings status_of(const fs::path& process) {
  std::string line;
  std::getline(std::ifstream(process / "stat"), line);
  return split(line.substr(line.rfind(')') + 1), " ");
}

/// Waits until the worker has used more time than a good label takes.
pid_t spinning_worker_of(const Process& parent) {
  pid_t worker = 0;
  wait_until("the worker to spin", [&] {
    for (const fs::directory_entry& process : fs::directory_iterator("/proc")) {
      const Strings fields = status_of(process);
      if (fields.size() > 11 && fields[1] == std::to_string(parent.id()) &&
          std::stol(fields[11]) > 2 * sysconf(_SC_CLK_TCK)) {
        worker = std::stoi(process.path().filename());
      }
    }
    return worker != 0;
  });
  return worker;
}

std::string failure_of(const std::function<void(Worker::Link&)>& work) {
  try {
    Worker worker(work, {});
    return "no failure: " + worker.receive();
  } catch (const JobError& error) {
    return sentence(error);
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(robustness_worker)

BOOST_AUTO_TEST_CASE(a_crash_a_kill_and_a_hang_each_give_one_error_and_no_label) {
  for (const auto& [signal, cause] : {std::pair{SIGSEGV, "cannot be drawn"},
                                      {SIGKILL, "memory runs out"},
                                      {SIGSTOP, "time limit of 8 seconds"}}) {
    BOOST_TEST_INFO_SCOPE(cause);
    Process filter(filter_call(default_model, job_that_spins()));
    kill(spinning_worker_of(filter), signal);
    const Outcome outcome = filter.wait();
    BOOST_TEST(outcome.status == 1);
    BOOST_TEST(outcome.out.empty());
    const Strings lines = status_lines(outcome);
    BOOST_TEST_REQUIRE(lines.size() == 1U, outcome.err);
    BOOST_TEST(lines[0].starts_with("ERROR: Label 2: "), lines[0]);
    BOOST_TEST(mentions(lines[0], cause));
  }
}

BOOST_AUTO_TEST_CASE(with_mark_a_label_leaves_while_the_next_is_drawn) {
  Pipe printer;
  Invocation call = filter_call(default_model, job_that_spins(), "QROnError=Mark media=4x2in");
  call.prepare = [&] { dup2(printer.writing.descriptor(), STDOUT_FILENO); };
  Process filter(call);
  const pid_t worker = spinning_worker_of(filter);
  fcntl(printer.reading.descriptor(), F_SETFL, O_NONBLOCK);
  std::array<char, 65536> stream{};
  BOOST_TEST_REQUIRE(read(printer.reading.descriptor(), stream.data(), stream.size() - 1) > 0);
  CHECK_LIST(payloads_by_label(decode_zpl(stream.data())), {"first"});
  kill(worker, SIGSEGV);
  BOOST_TEST(filter.wait().status == 1);
}

BOOST_AUTO_TEST_CASE(the_worker_ends_with_a_filter_that_is_cancelled_or_killed) {
  for (const int signal : {SIGTERM, SIGKILL}) {
    Process filter(filter_call(default_model, job_that_spins()));
    const pid_t worker = spinning_worker_of(filter);
    kill(worker, SIGSTOP);  // So that its own time limit cannot end it.
    filter.signal(signal);
    const Outcome outcome = filter.wait();
    BOOST_TEST(outcome.status == (signal == SIGTERM ? 0 : 128 + SIGKILL));
    BOOST_TEST(outcome.out.empty());
    wait_until("the worker to end", [&] {
      const Strings fields = status_of(fmt::format("/proc/{}", worker));
      return fields.empty() || fields[0] == "Z";
    });
  }
}

BOOST_AUTO_TEST_CASE(each_way_to_end_names_the_label) {
  const auto on_label_7 = [](void (*end)()) {
    return failure_of([&](Worker::Link& link) {
      link.start_on(7);
      end();
    });
  };
  BOOST_TEST(
      mentions(on_label_7([] { throw std::bad_alloc(); }), "Label 7: the page is over the memory"));
  BOOST_TEST(mentions(on_label_7([] { throw 1; }), "Label 7: the page cannot be drawn"));
  // MuPDF calls exit() on an error that it cannot pass on.
  BOOST_TEST(mentions(on_label_7([] { _exit(0); }), "Label 7: the page cannot be drawn"));
  BOOST_TEST(failure_of([](Worker::Link& link) { link.send("done"); }) == "no failure: done");
}

BOOST_AUTO_TEST_CASE(the_time_limit_starts_anew_with_each_label) {
  const std::string seconds_left = failure_of([](Worker::Link& link) {
    itimerval timer{{0, 0}, {1, 0}};  // As if the first label had been slow.
    setitimer(ITIMER_PROF, &timer, nullptr);
    link.start_on(2);
    getitimer(ITIMER_PROF, &timer);
    link.send(timer.it_value.tv_sec >= limits::page_seconds - 1 ? "all" : "few");
  });
  BOOST_TEST(seconds_left == "no failure: all");
}

BOOST_AUTO_TEST_CASE(the_time_limit_holds_whatever_signals_the_filter_inherits) {
  const std::string failure = failure_of([](Worker::Link& outer) {
    sigset_t all;
    sigfillset(&all);
    sigprocmask(SIG_SETMASK, &all, nullptr);
    (void)std::signal(SIGPROF, SIG_IGN);
    (void)std::signal(SIGCHLD, SIG_IGN);
    outer.send(failure_of([](Worker::Link& link) {
      (void)std::raise(SIGPROF);
      link.send("still running");
    }));
  });
  BOOST_TEST(mentions(failure, "Label 1: the page is over the time limit"));
}

BOOST_AUTO_TEST_CASE(the_worker_writes_to_no_printer_log_or_core_file) {
  const std::string outputs = failure_of([](Worker::Link& outer) {
    const Pipe visible;
    dup2(visible.writing.descriptor(), STDOUT_FILENO);
    dup2(visible.writing.descriptor(), STDERR_FILENO);
    rlimit core{};
    getrlimit(RLIMIT_CORE, &core);
    core.rlim_cur = core.rlim_max;
    setrlimit(RLIMIT_CORE, &core);
    const auto describe = [&](Worker::Link& link) {
      getrlimit(RLIMIT_CORE, &core);
      link.send(fmt::format("{} {} {}", fs::read_symlink("/proc/self/fd/1").string(),
                            fs::read_symlink("/proc/self/fd/2").string(), core.rlim_cur));
    };
    outer.send(Worker(describe, {}).receive());
  });
  BOOST_TEST(outputs == "no failure: /dev/null /dev/null 0");
}

#ifndef QRLABEL_SANITIZE  // ASan reserves terabytes, so there is no limit.
BOOST_AUTO_TEST_CASE(the_worker_cannot_take_all_memory) {
  const auto ask_for = [](std::size_t bytes) {
    return failure_of([&](Worker::Link& link) {
      const void* block =
          mmap(nullptr, bytes, PROT_READ | PROT_WRITE, MAP_PRIVATE | MAP_ANONYMOUS, -1, 0);
      link.send(block == MAP_FAILED ? "denied" : "given");  // NOLINT(performance-no-int-to-ptr)
    });
  };
  BOOST_TEST(ask_for(limits::page_memory) == "no failure: given");
  BOOST_TEST(ask_for(limits::worker_memory) == "no failure: denied");
}
#endif

BOOST_AUTO_TEST_SUITE_END()
