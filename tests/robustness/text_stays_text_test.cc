#include <fmt/core.h>

#include "common/strings.h"
#include "support/cups_server.h"
#include "support/jobs.h"
#include "support/mock_printer.h"
#include "support/models.h"
#include "support/pdf.h"
#include "support/process.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

const std::string forgery = "x\nSTATE: +forged\rPPD: DefaultQRLevel=L\n\x1B[2J\xC2\x9B";

void check_no_forged_line(const Outcome& outcome) {
  for (const std::string& line : split(outcome.err, "\n")) {
    BOOST_TEST((line.starts_with("ERROR: ") || line.starts_with("WARNING: ") ||
                line.starts_with("PAGE: ")),
               line);
    BOOST_TEST(printable(line) == line);
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(robustness_text_stays_text)

BOOST_AUTO_TEST_CASE(nothing_in_a_job_forges_a_status_line) {
  const std::string name = "/x#0ASTATE:#20+forged#0A";  // MuPDF quotes it in its warnings.
  for (const std::string& job :
       {"[[qr:" + forgery, "[[qr " + forgery + ":a]]", "[[qr module=1:" + forgery + "]]",
        "[[qr gs1:(01)" + forgery + "]]", pdf(text_at(9, 99, "[[qr:a]]"), forgery),
        pdf(fmt::format("BT {0} 9 Tf (a) Tj ET {0} Do {0} gs", name))}) {
    for (const char* options : {"", "QROnError=Mark"}) {
      Invocation call = filter_call(default_model, job, options);
      call.words[2] = call.words[3] = forgery;
      const Outcome outcome = run(call);
      BOOST_TEST(!outcome.err.empty());
      check_no_forged_line(outcome);
    }
  }
  for (const char* option :
       {"QRLevel", "QRSize", "TextEncoding", "media", "Darkness", "page-ranges"}) {
    const Outcome outcome = run(filter_call(default_model, "a", option + ("='" + forgery + "'")));
    BOOST_TEST(outcome.status == 1);
    check_no_forged_line(outcome);
  }
}

BOOST_AUTO_TEST_CASE(nothing_reaches_the_terminal_as_an_escape_sequence) {
  const std::string job = "[[qr:" + forgery + "]]\f[[qr " + forgery + ":a]]";
  for (const Strings& words : {Strings{"check", "--model", default_model},
                               {"check", "--json", "--model", default_model},
                               {"render", "--model", default_model},
                               {"check", forgery, "--model", default_model},
                               {"check", "--model", forgery},
                               {"models", forgery},
                               {forgery}}) {
    const Outcome outcome = run_qrlabel(words, job);
    BOOST_TEST(outcome.status != 0);
    for (const std::string& line : split(outcome.out + outcome.err, "\n")) {
      BOOST_TEST(printable(line) == line);
    }
  }
}

BOOST_AUTO_TEST_CASE(nothing_becomes_a_printer_command) {
  const std::string commands = "^XA~JR^XZ KILL \"*\" ";
  for (const std::string& model : model_of_each_language) {
    Invocation call = filter_call(model, commands + "[[qr:^XZ~JR]]", "job-name='" + commands + "'");
    call.words[2] = call.words[3] = commands;
    const std::string stream = output_of(call);
    BOOST_TEST(!contains(stream, "KILL"), model);
    BOOST_TEST(decode(settings_for("", model).printer.model.language, stream).size() == 1U);
  }
}

BOOST_AUTO_TEST_CASE(only_a_raw_job_passes_the_filter_by) {
  const CupsServer server;
  const MockPrinter printer;  // CUPS writes no raw job to a file.
  server.add_queue("labels", ppd_path(default_model), printer.uri());
  for (const auto& [job, option] : {std::pair{"^XA~JR^XZ", "copies=1"},
                                    {"^XA~JR^XZ\x01[[qr:a]]", "copies=1"},
                                    {"^XA~JR^XZ\x01", "document-format=text/plain"}}) {
    (void)server.print("labels", job, {"-o", option});
    BOOST_TEST(!contains(printer.received(), "~JR"));
  }
  BOOST_TEST(server.print("labels", "^XA~JR^XZ", {"-o", "raw"}).printed);
  BOOST_TEST(printer.received() == "^XA~JR^XZ");
}

BOOST_AUTO_TEST_CASE(a_message_quotes_no_secret) {
  const std::string secret = "WIFI:T:WPA;S:Shop;P:hunter2hunter2;;";
  for (const std::string& job :
       {"[[qr:" + secret, "[[qr size=2mm:" + secret + "]]", "[[qr ec=Z:" + secret + "]]",
        "[[qr hex:" + secret + "]]", "[[qr gs1:" + secret + "]]",
        "[[qr:" + repeated(secret, 200) + "]]", "[[qr " + secret + "]]"}) {
    const std::string message = refusal_of(job);
    BOOST_TEST(mentions(message, "Label 1"));
    BOOST_TEST(!contains(message, "hunter"), message);
  }
}

BOOST_AUTO_TEST_SUITE_END()
