#include <poll.h>
#include <unistd.h>

#include <array>

#include "common/strings.h"
#include "decoders/decoders.h"
#include "support/cups_server.h"
#include "support/jobs.h"
#include "support/pdf.h"
#include "support/vendor_ppds.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

std::string with_password(const std::string& document) {
  return output_of(
      {{"gs", "-q", "-sDEVICE=pdfwrite", "-sOwnerPassword=o", "-sUserPassword=u", "-o", "-", "-"},
       document});
}

}  // namespace

BOOST_AUTO_TEST_SUITE(robustness_bad_jobs)

BOOST_AUTO_TEST_CASE(each_stops_with_a_message_and_the_queue_takes_the_next) {
  struct Case {
    std::string job;
    std::string message;
    std::string option = "QRLevel=Auto";
  };
  const std::string merge = job_file("writer-merge.pdf");
  const CupsServer server;
  server.add_queue("labels", ppd_path(default_model));
  for (const Case& c :
       std::vector<Case>{{with_password(pdf(text_at(20, 120, "[[qr:a]]"))), "needs a password"},
                         {merge.substr(0, merge.size() * 9 / 10), "cut short"},
                         {Pdf{{{"", {288, 2'834'645}}}}.bytes(), "limit of 10 m"},
                         {"[[qr module=99999999999:a]]", "1 to 1000 dots"},
                         {"[[qr size=-5mm:a]]", "the option size cannot be"},
                         {"[[qr:a]]", "use one of Auto, L, M, Q, H", "QRLevel=Z"},
                         {"[[qr:a]]", "option QRSize cannot be", "QRSize=huge"},
                         {"[[qr:a]]", "option Darkness cannot be", "Darkness=31"},
                         {"\n", "empty"},
                         {repeated("[[qr:a]]\f", 499) + "[[qr:a", "Label 500: "}}) {
    BOOST_TEST_INFO_SCOPE(c.message);
    const auto result = server.print("labels", c.job, {"-o", c.option, "-o", "media=4x2in"});
    BOOST_TEST(!result.printed);
    BOOST_TEST(mentions(result.message, c.message));
    BOOST_TEST(result.stream.empty());
    BOOST_TEST(decode_zpl(server.print("labels", "next").stream).size() == 1U);
  }
}

// Otherwise a busy cupsd shows "Filter failed".
BOOST_AUTO_TEST_CASE(the_filter_ends_only_after_its_error_is_read) {
  Pipe errors;
  Invocation call = filter_call(default_model, "[[qr:a");
  call.prepare = [&] { dup2(errors.writing.descriptor(), STDERR_FILENO); };
  Process filter(call);
  errors.writing = File(-1);

  pollfd message{errors.reading.descriptor(), POLLIN, 0};
  BOOST_TEST_REQUIRE(poll(&message, 1, -1) == 1);
  pollfd hang_up{errors.reading.descriptor(), 0, 0};
  BOOST_TEST(poll(&hang_up, 1, 100) == 0);
  std::array<char, 1024> line{};
  BOOST_TEST(read(errors.reading.descriptor(), line.data(), line.size() - 1) > 0);
  BOOST_TEST(mentions(line.data(), "ERROR: Label 1: "));
  BOOST_TEST(filter.wait().status == 1);
}

BOOST_AUTO_TEST_CASE(an_empty_file_and_a_missing_or_foreign_ppd) {
  const TemporaryFolder folder;
  write_file(folder / "zebra.ppd", vendor_ppd("zebra"));
  write_file(folder / "noise.ppd", "noise");
  for (const auto& [call, message] : {std::pair{filter_call(default_model, ""), "the job is empty"},
                                      {filter_call(folder / "none.ppd", "a"), "cannot be read"},
                                      {filter_call(folder / "noise.ppd", "a"), "cannot be read"},
                                      {filter_call(folder / "zebra.ppd", "a"), "another driver"}}) {
    const Outcome outcome = run(call);
    BOOST_TEST(outcome.status == 1);
    BOOST_TEST(outcome.out.empty());
    BOOST_TEST(outcome.err.starts_with("ERROR: "));
    BOOST_TEST(mentions(lower_case(outcome.err), message));
  }
}

BOOST_AUTO_TEST_CASE(a_pdf_cut_anywhere_is_refused) {
  const std::string whole = job_file("writer-merge.pdf");
  for (std::size_t kept = 5; kept + 8 < whole.size(); kept += whole.size() / 40) {
    BOOST_TEST(mentions(refusal_of(whole.substr(0, kept)), "cut short"));
  }
}

BOOST_AUTO_TEST_CASE(formats_that_only_mupdf_knows_are_not_opened) {
  using namespace std::string_literals;
  BOOST_TEST(
      mentions(refusal_of("PK\3\4\x14\0\0\0\0\0mimetypeapplication/epub+zip\0\1"s), "no format"));
  const std::string svg =
      R"(<svg xmlns="http://www.w3.org/2000/svg"><rect width="999" height="999"/></svg>)";
  BOOST_TEST(ink_on(dots_of(svg)) < 812 * 406 / 5);
}

BOOST_AUTO_TEST_CASE(javascript_does_not_run) {
  const auto with_script = [](const std::string& script) {
    Pdf document{{{"", {288, 144}, "/Annots[5 0 R]"}}};
    const std::string action = "<</S/JavaScript/JS(" + script + ")>>";
    document.objects = {
        "<</Type/Annot/Subtype/Widget/FT/Tx/T(f)/F 4/Rect[10 100 280 130]/DA(/Helv 8 Tf)"
        "/V([[qr:typed]])/AA<</F" +
        action + "/C" + action + ">>>>"};
    document.catalog = "/AcroForm<</Fields[5 0 R]/CO[5 0 R]>>/OpenAction" + action;
    return document.bytes();
  };
  CHECK_LIST(payloads_on(dots_of(with_script("event.value='[[qr:script]]'"))), {"typed"});
}

BOOST_AUTO_TEST_SUITE_END()
