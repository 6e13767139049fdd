// What people type when they mean markup.
#include "support/jobs.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

/// Of the job's only label, as one text.
std::string warnings_of(const std::string& job, const std::string& options = "") {
  const std::vector<Label> labels = labels_of(job, options);
  BOOST_TEST_REQUIRE(labels.size() == 1U);
  std::string all;
  for (const std::string& warning : labels[0].warnings) {
    all += warning + '\n';
  }
  return all;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(markup_mistakes)

BOOST_AUTO_TEST_CASE(options_may_be_spelt_as_people_write) {
  const Bitmap expected = dots_of("[[qr size=20.5mm ec=Q:abc]]");
  for (const std::string options :
       {"size=20.5 mm ec=Q", "size=20.5mm, ec=Q", "size=20,5mm,ec=Q", "ec = Q; size = 20,5 MM;",
        "size=\"20.5mm\" ec=“Q”", "ｓｉｚｅ＝２０．５ｍｍ，ｅｃ＝Ｑ"}) {
    BOOST_TEST((dots_of("[[qr " + options + ":abc]]") == expected), options);
  }
  BOOST_TEST(mentions(refusal_of("[[qr module=4, 5:a]]"), "no option"));
}

BOOST_AUTO_TEST_CASE(full_width_markup_makes_its_code_and_warns) {
  for (const char* job :
       {"［［qr:A9］］", "［［ｑｒ：A9］］", "【【QR：A9】】", "[[qr：A9]]", "［［qr:A9]]"}) {
    BOOST_TEST_INFO_SCOPE(job);
    CHECK_LIST(payloads_on(dots_of(job)), {"A9"});
    BOOST_TEST(mentions(warnings_of(job), "half-width"));
  }
  CHECK_LIST(payloads_on(dots_of("[[qr：https://example.com]]")), {"https://example.com"});
}

BOOST_AUTO_TEST_CASE(full_width_brackets_are_text_in_and_round_plain_markup) {
  CHECK_LIST(payloads_on(dots_of("【[[qr:【a】】：]】b]]】")), {"【a】】：]】b"});
  BOOST_TEST(warnings_of("【[[qr:【a]]】").empty());
  BOOST_TEST(warnings_of("【【QR】】").empty());
}

BOOST_AUTO_TEST_SUITE_END()
