// The DEBUG lines by which an administrator follows a job.
#include "job/png.h"
#include "support/jobs.h"
#include "support/pdf.h"
#include "support/process.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

Strings log_of(const std::string& job) {
  return status_lines(run(filter_call(default_model, job, "media=4x2in")), "DEBUG: ");
}

}  // namespace

BOOST_AUTO_TEST_SUITE(filter_log)

BOOST_AUTO_TEST_CASE(it_gives_the_size_the_input_and_the_markup_but_no_payload) {
  const Strings log = log_of(pdf(text_at(20, 120, "[[qr ec=Q module=4:secret]]")));
  BOOST_TEST_REQUIRE(log.size() == 3U);
  BOOST_TEST(mentions(log[0], "101.6x50.8 mm, at 203x203 dpi"));
  BOOST_TEST(log[1] == "DEBUG: The input is a PDF; pages: 1");
  BOOST_TEST(
      log[2] ==
      "DEBUG: Label 1: a page of 101.6x50.8 mm on 812x406 dots; pieces of markup: 1, of them "
      "bad: 0; version 1-Q with 4 dots to a module at 56,50");
}

BOOST_AUTO_TEST_CASE(it_names_each_kind_of_input_and_the_label_that_fails) {
  BOOST_TEST(mentions(log_of(to_png(Bitmap(30, 20))).at(1), "a picture of 30x20 pixels"));
  const Strings log = log_of(repeated("a\f", 150) + "[[qr:secret");
  BOOST_TEST(mentions(log.at(1), "text in UTF-8"));
  BOOST_TEST(log.size() == 2U + 100 + 1);
  BOOST_TEST(log.back().starts_with("DEBUG: Label 151: "));
  BOOST_TEST(log.back().ends_with("pieces of markup: 1, of them bad: 1"));
}

BOOST_AUTO_TEST_SUITE_END()
