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

BOOST_AUTO_TEST_CASE(a_range_gives_the_same_labels_as_the_whole_job) {
  // Sections that grow from one label to two, by their lines, their width and their symbol.
  std::string job;
  for (int size = 5; size < 11; ++size) {
    job += repeated("Größe\t12\n", size) + '\f' + repeated("AVAVA fjord ", 3 * size) +
           "[[qr:a]]\f" + repeated(repeated("i", 10 * size) + '\n', 8) + '\f' +
           repeated("東京 [[qr:b]]\n", size) + '\f' + "[[qr:" + repeated("c", 30 * size) + "]]" +
           repeated("a line of its text\n", 9) + '\f';
  }
  const std::vector<Label> all = labels_of(job + "last", "media=50x25mm");
  BOOST_TEST(all.size() > 35U);
  const std::vector<Label> odd = labels_of(job + "last", "media=50x25mm page-set=odd");
  BOOST_TEST_REQUIRE(odd.size() == (all.size() + 1) / 2);
  for (std::size_t i = 0; i < odd.size(); ++i) {
    BOOST_TEST((odd[i].dots == all[2 * i].dots), "label " << 2 * i + 1);
  }
  BOOST_TEST((dots_of(job + "last", "media=50x25mm page-ranges=" + std::to_string(all.size())) ==
              all.back().dots));
}

BOOST_AUTO_TEST_CASE(nothing_after_the_last_range_is_set) {
  const std::string over_limit = repeated("[[qr:a]]", 501);
  const std::vector<Label> labels = labels_of("a\fb\f" + over_limit, "page-ranges=2");
  BOOST_TEST((labels.size() == 1U && labels.at(0).last));
}

BOOST_AUTO_TEST_SUITE_END()
