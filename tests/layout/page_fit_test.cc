#include <fmt/core.h>

#include "support/jobs.h"
#include "support/pdf.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

std::string black_page(Size size) {
  return Pdf{{{fmt::format("0 0 {} {} re f", size.width, size.height), size}}}.bytes();
}

DotRect ink(const std::string& job, const std::string& options) {
  return inked_area(dots_of(job, options));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(layout_page_fit)

BOOST_AUTO_TEST_CASE(a_4x2_page_prints_whole_and_unscaled_however_it_is_turned) {
  const std::string content = "0 0 288 144 re 1.42 1.42 285.16 141.16 re f* 200 36 72 72 re f " +
                              text_at(20, 120, "[[qr:a]]");
  const int expected = ink_beside_symbols(dots_of(pdf(content)));
  for (const char* media : {"PageSize=Custom.4x2in", "PageSize=Custom.2x4in"}) {
    for (const int degrees : {0, 90, 180, 270}) {
      BOOST_TEST_INFO_SCOPE(media << ' ' << degrees);
      const Bitmap label =
          dots_of(Pdf{{{content, {288, 144}, fmt::format("/Rotate {}", degrees)}}}.bytes(), media);
      CHECK_LIST(payloads_on(label), {"a"});
      BOOST_TEST(inked_area(label) == label.bounds());
      BOOST_TEST(std::abs(ink_beside_symbols(label) - expected) <= 2 * 204);
    }
  }
}

BOOST_AUTO_TEST_CASE(a_page_within_2_mm_is_not_scaled) {
  const std::string job = Pdf{{{"0 76 72 72 re f", {292, 148}}}}.bytes();
  BOOST_TEST(ink(job, "") == (DotRect{0, 0, 203, 203}));
  BOOST_TEST(ink(job, "fit-to-page") == (DotRect{0, 0, 203, 203}));
}

BOOST_AUTO_TEST_CASE(scaling) {
  const std::string small = black_page({72, 72});
  const std::string large = black_page({288, 288});
  BOOST_TEST(ink(small, "").width() == 203);
  BOOST_TEST(ink(small, "fit-to-page").width() == 406);
  BOOST_TEST(ink(small, "print-scaling=fit").width() == 406);
  BOOST_TEST(ink(small, "print-scaling=fill").width() == 812);
  BOOST_TEST(ink(large, "").width() == 406);
  BOOST_TEST(ink(large, "print-scaling=none").width() == 812);
}

BOOST_AUTO_TEST_CASE(symbols_keep_whole_dots_on_a_scaled_page) {
  const std::string a4 = Pdf{{{text_at(72, 700, "[[qr:a]]", 12), {595, 842}}}}.bytes();
  BOOST_TEST(symbol_on(dots_of(a4, "media=4x6")).module_width == 9);
}

BOOST_AUTO_TEST_CASE(orientation) {
  for (const std::string& job :
       {Pdf{{{text_at(20, 120, "[[qr:a]]"), {144, 144}}}}.bytes(), std::string("[[qr:a]]")}) {
    for (const auto& [option, degrees] : {std::pair{"orientation-requested=3", 0},
                                          {"orientation-requested=4", 270},
                                          {"orientation-requested=5", 90},
                                          {"orientation-requested=6", 180},
                                          {"landscape", 270}}) {
      BOOST_TEST(symbol_on(dots_of(job, std::string("media=2x2 ") + option)).rotation == degrees);
    }
  }
}

BOOST_AUTO_TEST_CASE(number_up) {
  Pdf job;
  for (const char* markup : {"[[qr:a]]", "[[qr:b]]", "[[qr:c]]"}) {
    job.pages.push_back({text_at(20, 120, markup)});
  }
  const std::vector<Label> labels = labels_of(job.bytes(), "media=4x4 number-up=2");
  BOOST_TEST_REQUIRE(labels.size() == 2U);
  CHECK_LIST(payloads_on(labels[0].dots), {"a", "b"});
  CHECK_LIST(payloads_on(labels[1].dots), {"c"});
  CHECK_LIST(
      payloads_on(labels_of(job.bytes(), "media=4x4 number-up=2 number-up-layout=btlr").at(0).dots),
      {"b", "a"});
  CHECK_LIST(payloads_by_label({dots_of("[[qr:a]]\f[[qr:b]]", "media=4x6 number-up=2")}), {"a+b"});
}

BOOST_AUTO_TEST_CASE(crop_finds_the_label_in_the_corner_of_a_sheet) {
  const std::string job =
      Pdf{{{"40 690 252 108 re S " + text_at(60, 780, "[[qr:a]]"), {595, 842}}}}.bytes();
  const Bitmap label = dots_of(job, "CropToContent=On");
  CHECK_LIST(payloads_on(label), {"a"});
  BOOST_TEST(std::abs(inked_area(label).width() - 713) <= 2);  // 253 pt, unscaled.
  BOOST_TEST(inked_area(dots_of(job, "QRMarkup=Off")).height() < 300);
}

BOOST_AUTO_TEST_CASE(every_way_to_name_a_size) {
  for (const char* option :
       {"PageSize=Custom.2x1in", "media=Custom.50.8x25.4mm", "media=2x1", "PageSize=Custom.144x72",
        "media=custom_mine_2x1in", "PageSize=1x2Rotated.Fullbleed"}) {
    BOOST_TEST(dots_of("a", option).bounds() == (DotRect{0, 0, 406, 203}), option);
  }
  BOOST_TEST(mentions(refusal_of("a", "PageSize=Custom.300x50mm"), "5 to 118 mm"));
  BOOST_TEST(mentions(refusal_of("a", "media=nonsense"), "qrlabel media"));
}

BOOST_AUTO_TEST_SUITE_END()
