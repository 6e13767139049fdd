// A mock printer on loopback, behind CUPS's socket backend.
#include "support/cups_server.h"
#include "support/jobs.h"
#include "support/mock_printer.h"
#include "support/models.h"

using namespace qrlabel;
using namespace qrlabel::test;
using namespace std::string_literals;

namespace {

struct Server : CupsServer {
  [[nodiscard]] std::string state_of(const std::string& queue) const {
    return output_of(client({"lpstat", "-l", "-p", queue}));
  }
};

/// 32 bytes, which are 0 but for these.
std::string frame(std::initializer_list<std::pair<std::size_t, int>> bytes,
                  std::string start = "") {
  start.resize(32);
  for (const auto& [at, value] : bytes) {
    start[at] = static_cast<char>(value);
  }
  return start;
}

const std::string brother = "\x80\x20\x42\x34\x41";

struct Case {
  std::string model;
  std::string request;
  std::string reply;
  std::string reason;
};

const std::vector<Case> cases{
    {"generic-zpl-203", "~HQES",
     "\2\r\n  PRINTER STATUS\r\n   ERRORS:   1 00000000 00000002\r\n   WARNINGS: 0 00000000 "
     "00000000\r\n\3",
     "marker-supply-empty-error"},
    {"generic-zpl-203", "~HS",
     "\002030,1,0,1245,000,0,0,0,000,0,0,0\3\r\n\002000,0,1,0,0,2,4,0,00000000,1,000\3\r\n\0021234,"
     "0\3\r\n",
     "media-empty-error cover-open-error"},
    {"generic-epl2-203", "^ee\n", "11\r\n", "cover-open-error"},
    {"tsc-te200", "\x1B!?", "\x0C", "media-empty-error marker-supply-empty-error"},
    {"generic-cpcl-203", "\x1Bh", "\x02", "media-empty-error"},
    {"generic-escpos-80mm", "\x10\4\2\x10\4\4", "\x16\x12", "cover-open-error"},
    {"brother-ql-820nwb", "\x1BiS", frame({{10, 62}, {11, 0x0A}}, brother), "none"},
    {"brother-ql-820nwb", "\x1BiS", frame({{10, 62}, {11, 0x0B}, {17, 29}}, brother),
     "media-needed-error"},
    {"brother-pt-p700", "\x1BiS", frame({{10, 12}, {11, 1}}, brother), "media-needed-error"},
    {"dymo-lw-450", "\033A", "\xA0", "media-empty-error"},
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(end_to_end_status, Server)

BOOST_AUTO_TEST_CASE(what_a_printer_reports_becomes_the_state_of_its_queue) {
  std::vector<MockPrinter> printers(cases.size());
  for (std::size_t i = 0; i < cases.size(); ++i) {
    printers[i].behave({cases[i].request, cases[i].reply});
    add_queue("q" + std::to_string(i), ppd_path(cases[i].model), printers[i].uri());
    (void)submit("q" + std::to_string(i), "[[qr:a]]");
  }
  for (std::size_t i = 0; i < cases.size(); ++i) {
    BOOST_TEST_INFO_SCOPE(cases[i].model);
    const Result result = result_of("q" + std::to_string(i));
    BOOST_TEST(result.printed == (cases[i].reason != "media-needed-error"), result.message);
    BOOST_TEST(mentions(state_of("q" + std::to_string(i)), "Alerts: " + cases[i].reason + '\n'));
    if (result.printed) {
      const std::string language = settings_for("", cases[i].model).printer.model.language;
      BOOST_TEST(decode(language, printers[i].received()).size() == 1U);
    }
  }
  // The next job clears it, whether the printer says that all is well or says nothing.
  printers[2].behave({"^ee\n", "00\r\n"});
  printers[3].behave({});
  for (const char* queue : {"q2", "q3"}) {
    BOOST_TEST(print(queue, "a").printed);
    BOOST_TEST(mentions(state_of(queue), "Alerts: none"));
  }
}

BOOST_AUTO_TEST_CASE(a_printer_that_never_answers_gets_every_label_and_one_request) {
  std::vector<MockPrinter> printers(model_of_each_language.size());
  for (std::size_t i = 0; i < printers.size(); ++i) {
    add_queue(model_of_each_language[i], ppd_path(model_of_each_language[i]), printers[i].uri());
    (void)submit(model_of_each_language[i], repeated("[[qr:a]]\f", 20));
  }
  for (std::size_t i = 0; i < printers.size(); ++i) {
    BOOST_TEST_INFO_SCOPE(model_of_each_language[i]);
    BOOST_TEST(result_of(model_of_each_language[i]).printed);
    const std::string language = settings_for("", model_of_each_language[i]).printer.model.language;
    BOOST_TEST(decode(language, printers[i].received()).size() == 20U);
  }
  BOOST_TEST(count_of(printers[0].received(), "~HS") == 1);
}

BOOST_AUTO_TEST_CASE(a_dymo_550_gets_a_label_only_after_its_answer_to_the_last) {
  MockPrinter printer;
  printer.behave({"\033A\1", frame({{10, 8}})});
  add_queue("dymo", ppd_path("dymo-lw-550"), printer.uri());
  (void)submit("dymo", "a\fb\fc");
  wait_until("the first label", [&] { return contains(printer.received(), "\033G\033A\2"); });
  (void)state_of("dymo");  // Time enough for a filter that does not wait to send more.
  BOOST_TEST(printer.received().ends_with("\033G\033A\2"));
  BOOST_TEST(count_of(printer.received(), "\033D\1\2") == 1);
  printer.behave({"\033G\033A", frame({{10, 8}})});
  BOOST_TEST(result_of("dymo").printed);
  BOOST_TEST(decode_dymo550(printer.received()).size() == 3U);
}

BOOST_AUTO_TEST_CASE(a_cancelled_job_leaves_the_printer_ready) {
  for (const std::string& model : model_of_each_language) {
    BOOST_TEST_INFO_SCOPE(model);
    MockPrinter printer;
    printer.behave({.stall_after = 20'000});
    add_queue(model, ppd_path(model), printer.uri());
    const std::string job = submit(model, "Bin 4B [[qr:A-42]]\fBin 4C [[qr:A-43]]",
                                   {"-n", "9999", "-o", "collate=true"});
    wait_until("the printer to stall", [&] { return printer.received().size() >= 20'000; });
    output_of(client({"cancel", job}));
    printer.behave({});
    wait_until("the job to end", [&] { return printer.finished_connections() == 1; });
    // Each decoder refuses a stream that stops inside a command or a label.
    const Labels labels =
        decode(settings_for("", model).printer.model.language, printer.received());
    BOOST_TEST(!labels.empty());
    BOOST_TEST(labels.size() < 19'998U);
  }
}

BOOST_AUTO_TEST_SUITE_END()
