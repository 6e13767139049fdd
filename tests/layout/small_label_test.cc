// Round labels, and labels on which nothing fits.
#include <cmath>

#include "support/jobs.h"
#include "support/pdf.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

/// The printable area is centred on the label.
bool is_in_circle(const DotRect& area, const Bitmap& label, double diameter, int rows_per_square) {
  const auto farthest = [](int from, int to, int size) {
    return std::max(std::abs(from - size / 2.0), std::abs(to - size / 2.0));
  };
  return std::hypot(farthest(area.left, area.right, label.width()),
                    farthest(area.top, area.bottom, label.height()) / rows_per_square) <=
         diameter / 2 * 300 / 25.4;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(layout_small_label)

BOOST_AUTO_TEST_CASE(a_symbol_and_its_quiet_zone_stay_on_a_round_label) {
  const std::string stored = source_path("tests/compatibility/ppd/brother-ql-820nwb.ppd");
  for (const std::string& model : {std::string("brother-ql-820nwb"), stored}) {
    for (const auto& [media, diameter, rows] : {std::tuple{"media=58x58mm", 58, 1},
                                                {"media=24x24mm", 24, 1},
                                                {"media=58x58mm landscape", 58, 1},
                                                {"media=24x24mm Resolution=300x600dpi", 24, 2}}) {
      const double side = diameter * 72 / 25.4;
      const std::string corner =
          Pdf{{{text_at(10, side - 14, "[[qr:a]]", 4), {side, side}}}}.bytes();
      for (const std::string& job :
           {std::string("Bin 7 [[qr:a]]"), std::string("[[qr size=fill:a]]"), corner}) {
        BOOST_TEST_INFO_SCOPE(media << ' ' << job.substr(0, 16));
        const Label label = labels_of(job, media, model).at(0);
        CHECK_LIST(payloads_on(label.dots, rows), {"a"});
        BOOST_TEST(is_in_circle(label.symbols.at(0).with_quiet_zone, label.dots, diameter, rows));
        BOOST_TEST(is_in_circle(inked_area(label.dots), label.dots, diameter, rows));
      }
    }
  }
  CHECK_LIST(payloads_on(dots_of("[[qr:a]]", "media=12x12mm", "brother-ql-800")), {"a"});
}

BOOST_AUTO_TEST_CASE(the_error_names_options_with_which_the_symbol_fits) {
  struct Case {
    std::string options;
    std::string payload;
    std::string advice;
    std::string media;
    std::string model = default_model;
  };
  const std::string url = "https://example.com/assets/000417";
  for (const Case& c : {Case{"", "A1", "quiet=2", "media=9mm", "brother-pt-p700"},
                        Case{"ec=H", url, "ec=Q", "media=25x10mm"},
                        Case{"", repeated(url, 5), "ec=L", "media=25x15mm"},
                        Case{"size=60mm", "a", "size=36.8mm", "media=4x2in"},
                        Case{"module=40", "a", "module=14", "media=4x2in"}}) {
    BOOST_TEST_INFO_SCOPE(c.advice);
    const auto job = [&](const std::string& options) {
      return "[[qr " + options + ':' + c.payload + "]]";
    };
    BOOST_TEST(mentions(refusal_of(job(c.options), c.media, c.model), "with " + c.advice));
    BOOST_TEST(refusal_of(job(c.advice), c.media, c.model) == "");
  }
}

BOOST_AUTO_TEST_CASE(the_error_names_the_tape_that_would_do) {
  const std::string message = refusal_of("[[qr:A1]]", "media=6mm", "brother-pt-p700");
  BOOST_TEST(mentions(message, "a wider tape (media=12mm)"));
  BOOST_TEST(!contains(message, "fits with"), message);
  BOOST_TEST(refusal_of("[[qr:A1]]", "media=12mm", "brother-pt-p700") == "");
}

BOOST_AUTO_TEST_SUITE_END()
