// Which of a job's labels print.
#include "support/jobs.h"
#include "support/pdf.h"

using namespace qrlabel;
using namespace qrlabel::test;

BOOST_AUTO_TEST_SUITE(layout_selection)

BOOST_AUTO_TEST_CASE(a_blank_label_warns_unless_it_is_skipped) {
  const std::string merged =
      Pdf{{{""}, {text_at(20, 100, "[[qr:a]]")}, {"1 g 0 0 288 144 re f"}, {"9 9 1 1 re f"}, {""}}}
          .bytes();
  const std::vector<Label> all = labels_of(merged);
  BOOST_TEST_REQUIRE(all.size() == 5U);
  for (const Label& label : all) {
    BOOST_TEST(label.warnings.size() == (label.number % 2 == 1 ? 1U : 0U));
  }
  BOOST_TEST(mentions(all[2].warnings.at(0), "SkipBlank=On"));

  const std::vector<Label> kept = labels_of(merged, "SkipBlank=On");
  BOOST_TEST_REQUIRE(kept.size() == 2U);
  BOOST_TEST((kept[0].number == 2 && !kept[0].last && kept[0].warnings.empty()));
  BOOST_TEST((kept[1].number == 4 && kept[1].last));
  BOOST_TEST(mentions(refusal_of(pdf(""), "SkipBlank=On"), "label of the job is blank"));
}

BOOST_AUTO_TEST_CASE(the_printer_cannot_tell_that_labels_were_skipped) {
  for (const char* model : {"brother-ql-820nwb", "dymo-lw-550", default_model}) {
    BOOST_TEST((stream_of("a\f\fb", "SkipBlank=On copies=2 collate=true", model) ==
                stream_of("a\fb", "copies=2 collate=true", model)));
  }
}

BOOST_AUTO_TEST_SUITE_END()
