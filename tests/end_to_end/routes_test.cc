// Each way by which CUPS can bring a job to the filter, or past it.
#include "decoders/decoders.h"
#include "support/cups_server.h"
#include "support/jobs.h"
#include "support/mock_printer.h"
#include "support/pdf.h"
#include "support/pictures.h"
#include "support/vendor_ppds.h"

using namespace qrlabel;
using namespace qrlabel::test;
using namespace std::string_literals;

namespace {

const std::string size = "PageSize=2x4Rotated.Fullbleed";

const std::string two_pages =
    Pdf{{{text_at(20, 120, "[[qr:a]]")}, {text_at(20, 120, "[[qr:b]]")}}}.bytes();

std::string postscript(const std::string& creator) {
  return "%!PS-Adobe-3.0\n%%Creator: " + creator +
         "\n%%Pages: 1\n%%EndComments\n%%BeginSetup\n<</PageSize[288 144]>>setpagedevice\n"
         "%%EndSetup\n%%Page: 1 1\n/Helvetica 8 selectfont 20 120 moveto ([[qr:a]]) show showpage\n"
         "%%EOF\n";
}

struct Queues : CupsServer {
  Queues() {
    add_queue("labels", ppd_path(default_model));
    add_queue("released", source_path("tests/compatibility/ppd/generic-zpl-203.ppd"));
  }

  [[nodiscard]] Labels labels(const std::string& queue, const std::string& job,
                              Strings arguments = {}) const {
    arguments.insert(arguments.end(), {"-o", size});
    const Result result = print(queue, job, arguments);
    BOOST_TEST(result.printed, result.message);
    return decode_zpl(result.stream);
  }

  [[nodiscard]] std::string file(const std::string& name, const std::string& bytes) const {
    write_file(folder() / name, bytes);
    return folder() / name;
  }
};

}  // namespace

BOOST_FIXTURE_TEST_SUITE(end_to_end_routes, Queues)

BOOST_AUTO_TEST_CASE(every_kind_of_postscript_gives_codes_and_its_copies_once) {
  const std::string acrobat = postscript("Adobe Acrobat 11");
  CHECK_LIST(payloads_by_label(labels("labels", acrobat, {"-n", "2"})), {"a", "a"});
  CHECK_LIST(payloads_by_label(
                 labels("labels", postscript("pstops"),
                        {"-n", "2", "-o", "document-format=application/vnd.cups-postscript"})),
             {"a", "a"});
  // A PPD that does not list these gets dots.
  const Result result = print("released", acrobat, {"-n", "2", "-o", size});
  BOOST_TEST(decode_zpl(result.stream).size() == 2U);
  BOOST_TEST(mentions(result.message, "markup in it prints as text"));
}

BOOST_AUTO_TEST_CASE(the_pages_of_cups_pdf_are_already_chosen) {
  const Strings arguments{"-P",          "2-3", "-o",
                          "number-up=2", "-o",  "document-format=application/vnd.cups-pdf"};
  CHECK_LIST(payloads_by_label(labels("labels", two_pages, arguments)), {"a", "b"});
  BOOST_TEST(labels("released", two_pages, arguments).size() == 2U);
}

BOOST_AUTO_TEST_CASE(apple_raster_is_treated_as_pwg_raster_is) {
  const Bitmap square = dots_of("Shelf [[qr:a]]", "media=2x2in");
  for (const RasterFormat& format :
       {RasterFormat{}, RasterFormat{CUPS_RASTER_WRITE_APPLE, "sgray_8"}}) {
    const Result result = print("labels", raster_of({square}, format),
                                {"-o", "media=2x2in", "-o", "orientation-requested=4"});
    BOOST_TEST((decode_zpl(result.stream) == Labels{square}));
  }
  BOOST_TEST(mentions(run(filter_call(default_model, raster_of({square}, {}))).err,
                      "markup in it prints as text"));
}

BOOST_AUTO_TEST_CASE(files_that_cups_does_not_know_reach_our_filter_and_pass_other_drivers) {
  MockPrinter zebra;  // CUPS writes no raw job to a file.
  add_queue("zebra", file("zebra.ppd", vendor_ppd("zebra")), zebra.uri());
  const std::string binary_pdf = two_pages + "%\0\n"s;
  for (const std::string& job :
       {"\xFF\xFE[\0[\0q\0r\0:\0a\0]\0]\0"s, "\xEF\xBB\xBF\1" + binary_pdf}) {
    for (const char* queue : {"labels", "released"}) {
      BOOST_TEST(payloads_by_label(labels(queue, job)).at(0) == "a");
    }
    BOOST_TEST(print("zebra", job).printed);
    BOOST_TEST((zebra.received() == job));
  }
}

BOOST_AUTO_TEST_CASE(a_job_of_several_files_names_the_bad_one_and_ends) {
  MockPrinter printer;
  add_queue("network", ppd_path(default_model), printer.uri());
  const Result result =
      print("network", "", {file("a", "[[qr:a]]"), file("bad", "[[qr:b"), file("c", "[[qr:c]]")});
  BOOST_TEST(mentions(result.message, "File 2: Label 1: "));
  wait_until("the connection to end", [&] { return printer.finished_connections() == 1; });
  CHECK_LIST(payloads_by_label(decode_zpl(printer.received())), {"a", "c"});
  BOOST_TEST(print("network", "next").printed);
}

BOOST_AUTO_TEST_CASE(each_file_for_a_driverless_printer_is_a_document_of_its_own) {
  MockPrinter printer;
  add_queue("pwg", ppd_path("generic-pwg-203"), printer.uri());
  BOOST_TEST(print("pwg", "", {file("a", "[[qr:a]]"), file("b", "[[qr:b]]")}).printed);
  wait_until("both documents", [&] { return printer.finished_connections() == 2; });
  CHECK_LIST(payloads_by_label(decode_raster(printer.received())), {"b"});
}

BOOST_AUTO_TEST_SUITE_END()
