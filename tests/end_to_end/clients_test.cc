// Other computers, which print to our queue over IPP.
#include <mutex>

#include "common/strings.h"
#include "cups/vendor_driver.h"
#include "decoders/decoders.h"
#include "support/cups_server.h"
#include "support/jobs.h"
#include "support/mock_printer.h"
#include "support/pdf.h"
#include "support/vendor_ppds.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

struct Server : CupsServer {
  Server() {
    add_queue("labels", ppd_path(default_model));
    write_file(job, pdf(text_at(20, 120, "[[qr:a]]")));
  }

  /// The host is the server's socket.
  [[nodiscard]] std::string uri(const std::string& queue) const {
    std::string host;
    for (const std::string& part : split((folder() / "private/socket").string(), "/")) {
      host += "%2F" + part;
    }
    return "ipp://" + host + "/printers/" + queue;
  }

  [[nodiscard]] std::string ipptool(const std::string& queue, const std::string& test) const {
    return run(client({"ipptool", "-tI", "-f", job, uri(queue), test})).out;
  }

  std::string job = folder() / "private/job.pdf";
};

/// A second server, with a driverless queue that prints to the first.
struct Client : CupsServer {
  explicit Client(const Server& server) {
    const fs::path backend = folder() / "bin/backend/ipp";
    fs::copy_file(cups_filter_path("../backend/ipp"), backend);
    fs::permissions(backend, fs::perms::owner_all);
    output_of(
        client({"lpadmin", "-p", "shared", "-E", "-v", server.uri("labels"), "-m", "everywhere"}));
    wait_until("the client's PPD",
               [&] { return contains(read_file(folder() / "log/error"), "is now available"); });
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(end_to_end_clients, Server)

BOOST_AUTO_TEST_CASE(a_compressed_job_prints) {
  BOOST_TEST(mentions(ipptool("labels", "print-job-gzip.test"), "[PASS]"));
  CHECK_LIST(payloads_by_label(decode_zpl(result_of("labels").stream)), {"a"});
}

BOOST_AUTO_TEST_CASE(ipp_everywhere_tests_pass_as_they_do_with_the_zebra_driver_of_cups) {
  write_file(folder() / "zebra.ppd", vendor_ppd("zebra"));
  add_queue("zebra", folder() / "zebra.ppd");
  const std::string ours = ipptool("labels", "ipp-everywhere.test");
  const std::string theirs = ipptool("zebra", "ipp-everywhere.test");
  BOOST_TEST(count_of(theirs, "[PASS]") > 20, theirs);
  BOOST_TEST(count_of(ours, "[PASS]") >= count_of(theirs, "[PASS]"), ours);
  BOOST_TEST(count_of(ours, "[FAIL]") <= count_of(theirs, "[FAIL]"), ours);
}

BOOST_AUTO_TEST_CASE(a_refused_job_ends_and_lets_the_next_one_of_a_client_through) {
  const Client laptop(*this);
  (void)laptop.submit("shared", pdf(text_at(20, 120, "[[qr:never closed")));
  const Result next =
      laptop.print("shared", "Bin 4B\n[[qr:https://example.com/a/42]]\n", {"-n", "2"});
  BOOST_TEST(next.printed, next.message);
  BOOST_TEST(output_of(client({"lpstat", "-o"})) == "");
  BOOST_TEST(
      mentions(output_of(client({"lpstat", "-l", "-W", "completed", "-o"})), "never closes"));
  CHECK_LIST(payloads_by_label(decode_zpl(result_of("labels").stream)),
             {"https://example.com/a/42", "https://example.com/a/42"});
}

BOOST_AUTO_TEST_CASE(text_that_a_client_has_set_on_letter_paper_keeps_its_size) {
  const Client laptop(*this);
  BOOST_TEST(laptop.print("shared", "HHHHHHHHHHHHHHHHHHHH\n", {"-o", "media=Letter"}).printed);
  const DotRect ink = inked_area(decode_zpl(result_of("labels").stream).at(0));
  BOOST_TEST(std::abs(std::max(ink.width(), ink.height()) - 406) < 15);  // 10 to the inch.
}

BOOST_AUTO_TEST_CASE(every_file_of_a_client_s_job_prints) {
  // Some versions of CUPS join the files, and others send a job for each.
  std::mutex mutex;
  std::string stream;
  MockPrinter printer;
  printer.behave({.respond = [&](std::string_view arrived) {
    const std::lock_guard lock(mutex);
    stream += arrived;
    return std::string();
  }});
  output_of(client({"lpadmin", "-p", "labels", "-v", printer.uri()}));
  const Client laptop(*this);
  write_file(folder() / "a.txt", "[[qr:a]]\n");
  write_file(folder() / "b.txt", "[[qr:b]]\n");
  BOOST_TEST(laptop.print("shared", "", {folder() / "a.txt", folder() / "b.txt"}).printed);
  BOOST_TEST(result_of("labels").printed);
  const std::lock_guard lock(mutex);
  CHECK_LIST(payloads_by_label(decode_zpl(stream)), {"a", "b"});
}

BOOST_AUTO_TEST_CASE(pdfs_that_are_joined_all_print_and_an_attached_one_does_not) {
  const auto with = [](const std::string& payload) {
    return pdf(text_at(20, 120, "[[qr:" + payload + "]]"));
  };
  Pdf carrier{{{text_at(20, 120, "[[qr:b]]")}}};
  carrier.objects = {pdf_stream("/Type/EmbeddedFile", with("attached"))};
  // The second header lies across the end of a block of 64 KiB.
  std::string first = with("a");
  first.insert(first.rfind("startxref"), 65534 - first.size(), ' ');
  const Result result = print("labels", first + carrier.bytes() + with("c"));
  CHECK_LIST(payloads_by_label(decode_zpl(result.stream)), {"a", "b", "c"});
}

BOOST_AUTO_TEST_CASE(a_filter_that_is_run_by_hand_cancels_nobody_s_job) {
  output_of(client({"cupsdisable", "labels"}));
  BOOST_TEST(submit("labels", "waiting") == "labels-1");
  Invocation call = filter_call(default_model, "[[qr:a", "job-uuid=urn:uuid:0");
  call.environment["CUPS_SERVER"] = folder() / "private/socket";
  BOOST_TEST_REQUIRE(call.words.at(1) == "1");
  BOOST_TEST(run(call).status == 1);
  BOOST_TEST(mentions(output_of(client({"lpstat", "-o"})), "labels-1"));
}

BOOST_AUTO_TEST_SUITE_END()
