// Options and kinds of job, through CUPS's own typing, conversion and copying.
#include <fmt/core.h>

#include "common/strings.h"
#include "decoders/decoders.h"
#include "job/png.h"
#include "support/cups_server.h"
#include "support/jobs.h"
#include "support/pdf.h"
#include "support/pictures.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

struct Queue : CupsServer {
  Queue() {
    add_queue("labels", ppd_path(default_model));
    output_of(client({"lpadmin", "-p", "labels", "-o", "PageSize=2x4Rotated.Fullbleed"}));
  }

  [[nodiscard]] Labels labels(const std::string& job, const Strings& arguments = {}) const {
    const Result result = print("labels", job, arguments);
    BOOST_TEST(result.printed, result.message);
    return decode_zpl(result.stream);
  }

  /// One letter for each label.
  [[nodiscard]] std::string order(const std::string& job, const std::string& arguments) const {
    std::string letters;
    for (const std::string& payload : payloads_by_label(labels(job, split(arguments, " ")))) {
      letters += payload;
    }
    return letters;
  }
};

/// The same labels as text, PDF and PostScript.
Strings jobs_with(std::string_view letters) {
  std::string text;
  Pdf document;
  std::string postscript = fmt::format(
      "%!PS-Adobe-3.0\n%%Pages: {}\n%%EndComments\n%%BeginSetup\n"
      "<</PageSize[288 144]>>setpagedevice\n%%EndSetup\n",
      letters.size());
  for (const char letter : letters) {
    const std::string markup = fmt::format("[[qr:{}]]", letter);
    text += markup + '\f';
    document.pages.push_back({text_at(20, 120, markup)});
    postscript +=
        fmt::format("%%Page: {0} {0}\n/Helvetica 8 selectfont 20 120 moveto ({1}) show showpage\n",
                    document.pages.size(), markup);
  }
  return {text, document.bytes(), postscript + "%%EOF\n"};
}

}  // namespace

BOOST_FIXTURE_TEST_SUITE(end_to_end_options, Queue)

BOOST_AUTO_TEST_CASE(three_copies_of_two_pages_are_six_labels) {
  for (const std::string& job : jobs_with("ab")) {
    BOOST_TEST_INFO_SCOPE(job.substr(0, 8));
    BOOST_TEST(order(job, "-n 3 -o collate=true") == "ababab");
    BOOST_TEST(order(job, "-n 3 -o collate=false") == "aaabbb");
    BOOST_TEST(order(job, "-n 3").size() == 6U);
  }
  const std::string png = to_png(dots_of("[[qr:a]]"));
  BOOST_TEST(order(png, "-n 3 -o collate=true") == "aaa");
  BOOST_TEST(order(png, "-n 3 -o collate=false") == "aaa");
}

BOOST_AUTO_TEST_CASE(pages_are_chosen_and_ordered_once) {
  for (const std::string& job : jobs_with("abcde")) {
    BOOST_TEST_INFO_SCOPE(job.substr(0, 8));
    BOOST_TEST(order(job, "-P 2,4-5") == "bde");
    BOOST_TEST(order(job, "-o page-set=even") == "bd");
    BOOST_TEST(order(job, "-o outputorder=reverse") == "edcba");
    BOOST_TEST(order(job, "-o number-up=2 -o media=4x4") == "a+bc+de");
  }
}

BOOST_AUTO_TEST_CASE(pictures_and_rasters_reach_the_filter) {
  const Bitmap picture = dots_of("Shelf [[qr:a]]");
  for (const std::string& job :
       {to_png(picture), raster_of({picture}), raster_of({picture}, {CUPS_RASTER_WRITE}),
        raster_of({picture}, {CUPS_RASTER_WRITE_APPLE, "sgray_8"})}) {
    BOOST_TEST((labels(job) == Labels{picture}), printable(job.substr(0, 4)));
  }
  BOOST_TEST(ink_on(labels(through_ghostscript(pdf("0 0 144 144 re f"), "jpeg")).at(0)) ==
             406 * 406);
}

BOOST_AUTO_TEST_CASE(the_defaults_of_a_queue_hold_until_a_job_overrides_them) {
  output_of(client({"lpadmin", "-p", "labels", "-o", "QRLevel=L", "-o", "QRSize=15mm"}));
  const PrintedSymbol plain = symbol_on(labels("[[qr:a]]").at(0));
  BOOST_TEST(plain.level == "L");
  BOOST_TEST(plain.module_width == 5);
  const PrintedSymbol asked =
      symbol_on(labels("[[qr:a]]", {"-o", "QRLevel=Q", "-o", "QRSize=Custom.11mm"}).at(0));
  BOOST_TEST(asked.level == "Q");
  BOOST_TEST(asked.module_width == 4);
}

BOOST_AUTO_TEST_CASE(a_custom_size_can_be_the_default_of_a_queue) {
  output_of(client(
      {"lpadmin", "-p", "labels", "-o", "PageSize=Custom.70x35mm", "-o", "QRSize=Custom.11mm"}));
  const Bitmap label = labels("[[qr:a]]").at(0);
  BOOST_TEST(label.bounds() == (DotRect{0, 0, 559, 280}));
  BOOST_TEST(symbol_on(label).module_width == 4);
}

BOOST_AUTO_TEST_CASE(our_own_options_arrive) {
  BOOST_TEST(order("[[qr:\xE4\xE0]]", "-o TextEncoding=Windows-1251") == "да");
  BOOST_TEST(order("[[qr:a]]\f[[qr:b\f[[qr:c]]", "-o QROnError=Mark") == "ac");
  const std::string sheet = Pdf{{{"40 690 252 108 re S", {595, 842}}}}.bytes();
  BOOST_TEST(inked_area(labels(sheet, {"-o", "CropToContent=On"}).at(0)).width() > 700);
}

BOOST_AUTO_TEST_SUITE_END()
