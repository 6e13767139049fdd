#include <fmt/core.h>

#include "common/strings.h"
#include "support/cups_server.h"
#include "support/jobs.h"
#include "support/mock_printer.h"
#include "support/models.h"
#include "support/pdf.h"
#include "support/plain_text.h"
#include "support/process.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

// Its brackets pair up, so that markup round it still closes.
const std::string forgery = "x\nSTATE: +forged\rPPD: DefaultQRLevel=L\n\x1B[2J]\xC2\x9B";
const std::string forgery_as_quoted = "x STATE: +forged PPD: De";

void check_plain_lines(const std::string& text) {
  for (const std::string& line : split(text, "\n")) {
    BOOST_TEST(is_plain_line(line), line);
    BOOST_TEST((!line.starts_with("STATE") && !line.starts_with("PPD")), line);
  }
}

/// A job of one label, which prints or fails with one error.
void check_status_lines(const Outcome& outcome, bool prints) {
  check_plain_lines(outcome.err);
  std::map<std::string, int> lines;
  for (const std::string& line : split(outcome.err, "\n")) {
    ++lines[line.substr(0, line.find(": "))];
  }
  BOOST_TEST(outcome.status == (prints ? 0 : 1));
  BOOST_TEST(lines[prints ? "PAGE" : "ERROR"] == 1);
  lines.erase("DEBUG");
  lines.erase("WARNING");
  BOOST_TEST(lines.size() == 1U, outcome.err);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(robustness_text_stays_text)

BOOST_AUTO_TEST_CASE(nothing_in_a_job_forges_a_status_line) {
  struct Case {
    std::string job;
    std::string complaint;  ///< Empty for a sound job.
  };
  for (const Case& c : std::vector<Case>{{"[[qr:" + forgery, "never closes"},
                                         {"[[qr " + forgery + ":a]]", "there is no option"},
                                         {"[[qr ec=\x1B\xC2\x9B:a]]", "the option ec cannot be"},
                                         {"[[qr size=1mm:" + forgery + "]]", "size allows"},
                                         {"[[qr gs1:(01)" + forgery + "]]", "(01)"},
                                         {"[[qr:" + forgery + "]]", ""},
                                         {pdf(text_at(9, 99, "[[qr:a]]"), forgery), ""}}) {
    for (const bool mark : {false, true}) {
      BOOST_TEST_INFO_SCOPE(c.complaint << (mark ? ", marked" : ""));
      Invocation call = filter_call(default_model, c.job, mark ? "QROnError=Mark" : "");
      call.words[2] = call.words[3] = forgery;
      const Outcome outcome = run(call);
      check_status_lines(outcome, mark || c.complaint.empty());
      BOOST_TEST(mentions(outcome.err, c.complaint.empty() ? "PAGE: 1 1" : c.complaint));
    }
  }
}

BOOST_AUTO_TEST_CASE(no_name_in_a_pdf_forges_a_status_line) {
  const std::string name = "/x#0ASTATE:#20+forged#0A";  // MuPDF quotes it in its own messages.
  const Outcome outcome = run(
      filter_call(default_model, pdf(fmt::format("BT {0} 9 Tf (a) Tj ET {0} Do {0} gs", name))));
  check_status_lines(outcome, false);
  BOOST_TEST(mentions(outcome.err, "damaged"));
}

BOOST_AUTO_TEST_CASE(no_option_forges_a_status_line) {
  for (const char* option :
       {"QRLevel", "QRSize", "TextEncoding", "media", "Darkness", "page-ranges"}) {
    const Outcome outcome = run(filter_call(default_model, "a", option + ("='" + forgery + "'")));
    check_status_lines(outcome, false);
    BOOST_TEST(mentions(outcome.err, fmt::format("{} cannot be \"{}", option, forgery_as_quoted)));
  }
}

BOOST_AUTO_TEST_CASE(nothing_reaches_the_terminal_as_an_escape_sequence) {
  struct Case {
    Strings words;
    int status;
    std::string shown;  ///< Proves that the hostile text got as far as the output.
  };
  const std::string job = "[[qr:" + forgery + "]]\f[[qr ec=\x1B\xC2\x9B:a]]";
  for (const Case& c :
       std::vector<Case>{{{"check", "--model", default_model}, 1, "+forged"},
                         {{"check", "--json", "--model", default_model}, 1, "+forged"},
                         {{"render", "--model", default_model}, 1, "ec cannot be"},
                         {{"check", forgery, "--model", default_model}, 1, forgery_as_quoted},
                         {{"check", "--model", forgery}, 2, forgery_as_quoted},
                         {{"models", forgery}, 1, forgery_as_quoted},
                         {{forgery}, 2, forgery_as_quoted}}) {
    const Outcome outcome = run_qrlabel(c.words, job);
    BOOST_TEST(outcome.status == c.status);
    BOOST_TEST(mentions(outcome.out + outcome.err, c.shown));
    check_plain_lines(outcome.out + outcome.err);
  }
}

BOOST_AUTO_TEST_CASE(nothing_becomes_a_printer_command) {
  const std::string commands = "^XA~JR^XZ KILL \"*\" ";
  const std::string job = commands + "[[qr:^XZ~JR]]";
  for (const std::string& model : model_of_each_language) {
    BOOST_TEST_INFO_SCOPE(model);
    Invocation call = filter_call(model, job, "job-name='" + commands + "'");
    call.words[2] = call.words[3] = commands;
    const std::string stream = output_of(call);
    BOOST_TEST((stream == output_of(filter_call(model, job))));
    BOOST_TEST(!contains(stream, "KILL"));
    BOOST_TEST(!contains(stream, "^XZ~JR"));
    // The text and the payload are on the label, as dots.
    const Labels labels = decode(settings_for("", model).printer.model.language, stream);
    BOOST_TEST_REQUIRE(labels.size() == 1U);
    BOOST_TEST(symbol_on(labels[0]).text == "^XZ~JR");
    BOOST_TEST(ink_beside_symbols(labels[0]) > 0);
  }
}

BOOST_AUTO_TEST_CASE(only_a_raw_job_passes_the_filter_by) {
  const CupsServer server;
  const MockPrinter printer;  // CUPS writes no raw job to a file.
  server.add_queue("labels", ppd_path(default_model), printer.uri());
  const auto received_for = [&](const char* job, const char* option) {
    const int earlier = printer.finished_connections();
    BOOST_TEST_REQUIRE(server.print("labels", job, {"-o", option}).printed);
    wait_until("the printer to have it", [&] { return printer.finished_connections() > earlier; });
    return printer.received();
  };
  for (const auto& [job, option] : {std::pair{"^XA~JR^XZ", "copies=1"},
                                    {"^XA~JR^XZ\x01[[qr:a]]", "copies=1"},
                                    {"^XA~JR^XZ\x01", "document-format=text/plain"}}) {
    const std::string stream = received_for(job, option);
    BOOST_TEST(!contains(stream, "~JR"));
    BOOST_TEST(ink_beside_symbols(decode_zpl(stream).at(0)) > 0);
  }
  BOOST_TEST(received_for("^XA~JR^XZ", "raw") == "^XA~JR^XZ");
}

BOOST_AUTO_TEST_CASE(a_message_quotes_no_secret) {
  // The password comes first, where even a short quotation would show it.
  const std::string secret = "WIFI:P:hunter2;S:Shop;T:WPA;;";
  for (const std::string& job :
       {"[[qr:" + secret, "[[qr size=2mm:" + secret + "]]", "[[qr ec=Z:" + secret + "]]",
        "[[qr hex:" + secret + "]]", "[[qr gs1:" + secret + "]]",
        "[[qr:" + repeated(secret, 200) + "]]",
        std::string("[[qr WIFI:T:WPA;S:Shop;P:hunter2;;]]")}) {
    for (const bool mark : {false, true}) {
      const Outcome outcome = run(filter_call(default_model, job, mark ? "QROnError=Mark" : ""));
      check_status_lines(outcome, mark);
      BOOST_TEST(mentions(outcome.err, mark ? "WARNING: Label 1" : "ERROR: Label 1"));
      BOOST_TEST(!contains(outcome.err, "P:h"), outcome.err);
    }
  }
  const Outcome sound = run(filter_call(default_model, "[[qr:" + secret + "]]"));
  check_status_lines(sound, true);
  BOOST_TEST(!contains(sound.err, "P:h"), sound.err);
}

BOOST_AUTO_TEST_SUITE_END()
