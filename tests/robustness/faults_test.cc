#include <fcntl.h>
#include <fmt/core.h>
#include <poll.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>

#include "support/cups_server.h"
#include "support/jobs.h"
#include "support/mock_printer.h"
#include "support/models.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

std::string numbered_labels(const std::string& prefix, int count) {
  std::string job;
  for (int i = 0; i < count; ++i) {
    job += fmt::format("[[qr:{}{}]]\f", prefix, i);
  }
  return job;
}

/// The filter with its output in a pipe, so that the test decides when the printer takes data.
struct PipedFilter {
  explicit PipedFilter(Invocation call) {
    Pipe output;
    printer = std::move(output.reading);
    // As small as it can be, so that the filter cannot get far ahead of the printer.
    capacity = static_cast<std::size_t>(fcntl(printer.descriptor(), F_SETPIPE_SZ, 1));
    call.prepare = [&] { dup2(output.writing.descriptor(), STDOUT_FILENO); };
    call.environment["TMPDIR"] = temporary.path();
    process.emplace(call);
  }

  [[nodiscard]] std::string take(std::size_t most) const {
    std::string bytes(most, '\0');
    std::size_t done = 0;
    for (ssize_t count = 0;
         done < most && (count = read(printer.descriptor(), &bytes[done], most - done)) > 0;) {
      done += static_cast<std::size_t>(count);
    }
    return bytes.substr(0, done);
  }

  TemporaryFolder temporary;
  std::optional<Process> process;
  File printer{-1};
  std::size_t capacity = 0;
};

void check_one_error(const Outcome& outcome, const std::string& message) {
  BOOST_TEST(outcome.status == 1);
  BOOST_TEST(count_of(outcome.err, "ERROR: ") == 1);
  BOOST_TEST(mentions(outcome.err, "ERROR: " + message));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(robustness_faults)

BOOST_AUTO_TEST_CASE(a_temporary_folder_that_is_full_or_missing) {
  const TemporaryFolder folder;
  Invocation full = filter_call("generic-tspl-203", numbered_labels("", 50));
  full.environment["TMPDIR"] = folder.path();
  BOOST_TEST(decode_tspl(output_of(full)).size() == 50U);
  Invocation missing = full;
  missing.environment["TMPDIR"] = folder / "none";
  full.prepare = [] {
    const rlimit size{1'000'000, 1'000'000};
    setrlimit(RLIMIT_FSIZE, &size);
  };
  for (const Invocation& call : {full, missing}) {
    const Outcome outcome = run(call);
    check_one_error(outcome, "");
    BOOST_TEST(mentions(outcome.err, "temporary folder cannot hold the job"));
    BOOST_TEST(outcome.out.empty());
  }
  BOOST_TEST(fs::is_empty(folder.path()));
}

BOOST_AUTO_TEST_CASE(a_backend_that_stops_taking_data) {
  PipedFilter filter(filter_call("generic-tspl-203", numbered_labels("", 20)));
  BOOST_TEST(filter.take(300'000).size() == 300'000U);
  filter.printer = File(-1);
  const Outcome outcome = filter.process->wait();
  check_one_error(outcome, "The printer stopped taking data");
  BOOST_TEST(count_of(outcome.err, "PAGE: ") == 2);  // A label has 124,000 bytes.
}

BOOST_AUTO_TEST_CASE(a_printer_that_closes_the_connection) {
  const CupsServer server;
  MockPrinter printer;
  printer.behave({.hang_up_after = 300'000});
  output_of(server.client(
      {"qrlabel", "add-printer", "--model", "generic-tspl-203", "--uri", printer.uri()}));
  (void)server.submit("labels", numbered_labels("", 200));
  wait_until("CUPS to notice", [&] {
    return printer.finished_connections() > 0 &&
           !contains(output_of(server.client({"lpstat", "-p", "labels"})), "now printing");
  });
  // The job has failed, and is gone: a second try would print its first labels twice.
  BOOST_TEST(output_of(server.client({"lpstat", "-o"})) == "");
  // The backend and the filter both report it, in either order.
  const std::string ended = output_of(server.client({"lpstat", "-l", "-W", "completed", "-o"}));
  BOOST_TEST((contains(ended, "Unable to write") || contains(ended, "stopped taking data")), ended);
  BOOST_TEST(server.print("labels", "[[qr:next]]").printed);
  wait_until("the next job", [&] { return printer.finished_connections() > 1; });
  BOOST_TEST(printer.finished_connections() == 2);
  CHECK_LIST(payloads_by_label(decode_tspl(printer.received())), {"next"});
}

BOOST_AUTO_TEST_CASE(sigterm_at_any_point_leaves_whole_labels_in_order) {
  // Enough for the smallest stream to fill a pipe of one page several times.
  const int count = static_cast<int>(sysconf(_SC_PAGESIZE) / 64);
  const std::string job = numbered_labels("", count);
  for (const std::string& model : model_of_each_language) {
    const std::string language = settings_for("", model).printer.model.language;
    const std::string media = model.starts_with("generic") ? "media=50x30mm " : "";
    const std::string whole = stream_of(job, media, model);
    const Labels expected = decode(language, whole);
    BOOST_TEST_REQUIRE(std::ssize(expected) == count);
    for (const auto& [taken, on_error] : {std::pair{std::size_t{0}, "QROnError=Stop"},
                                          {1, "QROnError=Mark"},
                                          {whole.size() / 7, "QROnError=Stop"},
                                          {whole.size() / 3, "QROnError=Mark"}}) {
      BOOST_TEST_INFO_SCOPE(model << " after " << taken);
      PipedFilter filter(filter_call(model, job, media + on_error));
      BOOST_TEST_REQUIRE(taken + filter.capacity < whole.size() * 3 / 4);
      std::string stream = filter.take(taken);
      BOOST_TEST(stream.size() == taken);
      filter.process->signal(SIGTERM);
      stream += filter.take(2 * whole.size());
      const int status = filter.process->wait().status;
      BOOST_TEST((status == 0 || (status == 128 + SIGTERM && stream.empty())));
      // Each decoder refuses a stream that stops inside a command or a label.
      Labels labels = stream.empty() ? Labels{} : decode(language, stream);
      BOOST_TEST(labels.size() + 2 >= expected.size() * taken / whole.size());
      BOOST_TEST_REQUIRE(labels.size() < expected.size());
      if (language == "escpos" && !labels.empty()) {
        labels.pop_back();  // A receipt may end after any band.
      }
      BOOST_TEST(std::equal(labels.begin(), labels.end(), expected.begin()));
      BOOST_TEST(fs::is_empty(filter.temporary.path()));
    }
  }
}

BOOST_AUTO_TEST_CASE(sigterm_ends_the_wait_for_a_job_that_never_arrives) {
  const TemporaryFolder folder;
  BOOST_TEST_REQUIRE(mkfifo((folder / "job").c_str(), 0600) == 0);
  Invocation call = filter_call(default_model, "");
  call.words.push_back(folder / "job");
  Process filter(call);
  const File application(open((folder / "job").c_str(), O_WRONLY | O_CLOEXEC));
  BOOST_TEST_REQUIRE(write_all(application.descriptor(), "[[qr:a]]\f"));
  filter.signal(SIGTERM);
  wait_until("the filter to let go of the job", [&] {
    pollfd reader_gone{application.descriptor(), 0, 0};
    return poll(&reader_gone, 1, 0) > 0;
  });
  const Outcome outcome = filter.wait();
  BOOST_TEST(outcome.status == 128 + SIGTERM);
  BOOST_TEST(outcome.out.empty());
}

BOOST_AUTO_TEST_CASE(twenty_jobs_at_once_over_several_queues) {
  const CupsServer server;
  const auto queue_of = [](int job) { return "q" + std::to_string(job % 5); };
  for (int queue = 0; queue < 5; ++queue) {
    // Each job opens the file anew, so a backend appends for it.
    write_file(server.folder() / "bin/backend/append",
               "#!/bin/sh\n[ $# = 0 ] || exec cat >>\"${DEVICE_URI#append:}\"\n");
    fs::permissions(server.folder() / "bin/backend/append", fs::perms::owner_all);
    server.add_queue(queue_of(queue), ppd_path(default_model),
                     "append:" + server.file_uri(queue_of(queue)).substr(7));
  }
  std::vector<std::unique_ptr<Process>> clients;
  std::array<Strings, 5> expected;
  for (int job = 0; job < 20; ++job) {
    const std::string prefix = fmt::format("job{}-", job);
    clients.push_back(std::make_unique<Process>(
        server.client({"lp", "-d", queue_of(job), "-o", "media=1x1in", "-o", "AskStatus=Off"},
                      numbered_labels(prefix, 10))));
    expected[static_cast<std::size_t>(job % 5)].push_back(numbered_labels(prefix, 10));
  }
  for (const auto& client : clients) {
    BOOST_TEST(client->wait().status == 0);
  }
  for (int queue = 0; queue < 5; ++queue) {
    const CupsServer::Result result = server.result_of(queue_of(queue));
    BOOST_TEST(result.printed, result.message);
    // Jobs may come in any order, but each must be whole, and not mixed with another.
    const Strings printed = payloads_by_label(decode_zpl(result.stream));
    Strings jobs;
    for (std::size_t i = 0; i < printed.size(); ++i) {
      jobs.resize(i / 10 + 1);
      jobs.back() += fmt::format("[[qr:{}]]\f", printed[i]);
    }
    BOOST_TEST(std::ranges::is_permutation(jobs, expected[static_cast<std::size_t>(queue)]));
  }
  BOOST_TEST(fs::is_empty(server.folder() / "spool/tmp"));
}

BOOST_AUTO_TEST_SUITE_END()
