#include <fcntl.h>
#include <fmt/core.h>
#include <sys/resource.h>
#include <sys/stat.h>
#include <unistd.h>

#include <csignal>
#include <thread>

#include "job/print.h"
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
};

}  // namespace

BOOST_AUTO_TEST_SUITE(robustness_faults)

BOOST_AUTO_TEST_CASE(a_temporary_folder_that_is_full_or_missing) {
  const TemporaryFolder folder;
  Invocation full = filter_call("generic-tspl-203", numbered_labels("", 50));
  full.environment["TMPDIR"] = folder.path();
  Invocation missing = full;
  missing.environment["TMPDIR"] = folder / "none";
  full.prepare = [] {
    const rlimit size{1'000'000, 1'000'000};
    setrlimit(RLIMIT_FSIZE, &size);
  };
  for (const Invocation& call : {full, missing}) {
    const Outcome outcome = run(call);
    BOOST_TEST(outcome.status == 1);
    BOOST_TEST(outcome.out.empty());
    BOOST_TEST(mentions(outcome.err, "temporary folder cannot hold the job"));
  }
  BOOST_TEST(fs::is_empty(folder.path()));
}

BOOST_AUTO_TEST_CASE(a_backend_that_stops_taking_data) {
  PipedFilter filter(filter_call("generic-tspl-203", numbered_labels("", 20)));
  BOOST_TEST(filter.take(300'000).size() == 300'000U);
  filter.printer = File(-1);
  const Outcome outcome = filter.process->wait();
  BOOST_TEST(outcome.status == 1);
  BOOST_TEST(count_of(outcome.err, "PAGE: ") == 2);
  BOOST_TEST(mentions(outcome.err, "ERROR: The printer stopped taking data"));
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
  BOOST_TEST(mentions(output_of(server.client({"lpstat", "-l", "-W", "all", "-o"})), "Status: "));
  (void)server.submit("labels", "[[qr:next]]");
  wait_until("the next job", [&] { return printer.finished_connections() > 1; });
  CHECK_LIST(payloads_by_label(decode_tspl(printer.received())), {"next"});
}

BOOST_AUTO_TEST_CASE(sigterm_at_any_point_leaves_whole_labels_in_order) {
  const std::string job = numbered_labels("", 60);
  for (const std::string& model : model_of_each_language) {
    const std::string language = settings_for("", model).printer.model.language;
    const std::string media = model.starts_with("generic") ? "media=50x30mm " : "";
    const std::string whole = stream_of(job, media, model);
    const Labels expected = decode(language, whole);
    for (const std::size_t taken :
         {std::size_t{0}, std::size_t{1}, whole.size() / 7, whole.size() / 2}) {
      BOOST_TEST_INFO_SCOPE(model << " after " << taken);
      PipedFilter filter(filter_call(model, job, media + (taken % 2 == 0 ? "" : "QROnError=Mark")));
      std::string stream = filter.take(taken);
      std::this_thread::sleep_for(std::chrono::milliseconds(taken == 0 ? model.size() * 2 : 0));
      filter.process->signal(SIGTERM);
      stream += filter.take(2 * whole.size());
      const int status = filter.process->wait().status;
      BOOST_TEST((status == 0 || (status == 128 + SIGTERM && stream.empty())));
      Labels labels = stream.empty() ? Labels{} : decode(language, stream);
      labels.resize(labels.size() -
                    (language == "escpos" && !labels.empty() ? 1 : 0));  // Cut off at a band.
      BOOST_TEST_REQUIRE(labels.size() <= expected.size());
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
  write_all(application.descriptor(), "[[qr:a]]\f");
  filter.signal(SIGTERM);
  BOOST_TEST(filter.wait().out.empty());
}

BOOST_AUTO_TEST_CASE(with_mark_the_first_label_leaves_before_the_second_is_drawn) {
  struct Log : Port, PrintObserver {
    std::string events;
    void write(std::string_view bytes) override { events += contains(bytes, "^XZ") ? "sent " : ""; }
    void drawing(const Progress& progress) override {
      events += fmt::format("{} ", progress.label);
    }
  } log;
  print_job(File::temporary("a\fb"), settings_for("QROnError=Mark"), log, log);
  BOOST_TEST(log.events == "1 1 sent 2 sent ");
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
    for (int label = 0; label < 10; ++label) {
      expected[static_cast<std::size_t>(job % 5)].push_back(prefix + std::to_string(label));
    }
  }
  for (const auto& client : clients) {
    BOOST_TEST(client->wait().status == 0);
  }
  for (int queue = 0; queue < 5; ++queue) {
    const Strings printed = payloads_by_label(decode_zpl(server.result_of(queue_of(queue)).stream));
    const Strings& wanted = expected[static_cast<std::size_t>(queue)];
    BOOST_TEST(std::ranges::is_permutation(printed, wanted));
  }
  BOOST_TEST(fs::is_empty(server.folder() / "spool/tmp"));
}

BOOST_AUTO_TEST_SUITE_END()
