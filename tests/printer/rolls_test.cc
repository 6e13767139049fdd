// Rolls by name, the second colour, labels side by side, and cutting.
#include "support/drawn_codes.h"
#include "support/jobs.h"
#include "support/models.h"
#include "support/pdf.h"
#include "support/process.h"

using namespace qrlabel;
using namespace qrlabel::test;
using namespace std::string_literals;

namespace {

const std::string five_labels = "[[qr:1]]\f[[qr:2]]\f[[qr:3]]\f[[qr:4]]\f[[qr:5]]";

}  // namespace

BOOST_AUTO_TEST_SUITE(printer_rolls)

BOOST_AUTO_TEST_CASE(a_roll_goes_by_the_name_on_its_box) {
  for (const auto& [model, name, size] : {std::tuple{"brother-ql-800", "DK-11201", "29x90mm"},
                                          {"brother-ql-800", "dk1201", "29x90mm"},
                                          {"brother-ql-800", "11201", "29x90mm"},
                                          {"brother-pt-2430pc", "A4", "12x60mm.Roll"},
                                          {"phomemo-m110", "A4", "30x40mmRotated"},
                                          {"brother-ql-800", "DK-22205", "62x75mm.Roll"},
                                          {"brother-ql-800", "62mm", "62x75mm.Roll"},
                                          {"brother-ql-800", "DK-22251", "62x75mm.Red"},
                                          {"brother-ql-1100", "DK-11247", "103x164mm"},
                                          {"brother-pt-p700", "TZe-231", "12x60mm.Roll"},
                                          {"brother-pt-p700", "TZe-S641", "18x60mm.Roll"},
                                          {"brother-pt-p900", "TZe-FX261", "36x60mm.Roll"},
                                          {"brother-pt-d460bt", "TZ-121", "9x60mm.Roll"},
                                          {"dymo-lw-550", "S0722370", "28x89mm"},
                                          {"dymo-lm-450", "45803", "19x60mm.Roll"},
                                          {"dymo-lm-pnp", "40910", "9x60mm.Roll"},
                                          {"niimbot-d110", "30x12mm", "12x30mm.Fullbleed"}}) {
    BOOST_TEST(settings_for("media="s + name, model).media.name == size, name);
  }
  for (const auto& [model, name] : {std::pair{"brother-ql-700", "DK-22251"},
                                    {"brother-ql-800", "DK-11247"},
                                    {"brother-pt-d460bt", "TZe-251"}}) {
    BOOST_TEST(mentions(refusal_of("a", "media="s + name, model), "'qrlabel media' lists"));
  }
  const std::string list = run_qrlabel({"media", "--model", "brother-ql-800"}).out;
  BOOST_TEST(mentions(list, "29 x 90 mm            DK-11201"));
  BOOST_TEST(mentions(list, "* 62x75mm.Roll"));
}

BOOST_AUTO_TEST_CASE(the_size_in_use_is_starred_under_any_name) {
  const auto list = [](const char* media) {
    return run_qrlabel({"media", "--model", "zebra-zd621-203", "-o", media}).out;
  };
  BOOST_TEST(mentions(list("media=na_index-4x6_4x6in"), "* 4x6.Fullbleed"));
  BOOST_TEST(mentions(list("media=38x21mm"), "* Custom                      38 x 21 mm"));
}

BOOST_AUTO_TEST_CASE(red_prints_red_and_symbols_stay_black) {
  const std::string job = Pdf{
      {{"1 0 0 rg 10 80 40 10 re f 0 g 100 80 40 10 re f 1 0 0 rg " +
            text_at(50, 40, "[[qr size=15mm:A-42]]"),
        {175, 100}}}}.bytes();
  for (const char* options : {"media=DK-22251", "BlackRedRoll=On"}) {
    const std::string stream = stream_of(job, options, "brother-ql-800");
    const Bitmap all = decode_brother(stream).at(0);
    const Bitmap red = decode_brother_red(stream).at(0);
    const DotRect bar = inked_area(red);
    BOOST_TEST(std::abs(bar.width() - 167) <= 4);
    BOOST_TEST(std::abs(bar.height() - 42) <= 2);
    BOOST_TEST(ink_in(red, bar) == bar.width() * bar.height());
    BOOST_TEST(bar.right < all.width() / 2);
    CHECK_LIST(payloads_on(all), {"A-42"});
  }
  const Bitmap red = decode_brother_red(stream_of(job, "", "brother-ql-800")).at(0);
  BOOST_TEST(ink_in(red, red.bounds()) == 0);
}

BOOST_AUTO_TEST_CASE(the_second_colour_loses_nothing) {
  const auto page = [](const std::string& content) { return Pdf{{{content, {175, 144}}}}.bytes(); };
  const Label pink = labels_of(page("1 .75 .8 rg " + text_at(20, 60, "Pink", 20)), "media=DK-22251",
                               "brother-ql-800")
                         .at(0);
  BOOST_TEST(ink_in(pink.red, pink.red.bounds()) > 1000);
  const std::string on_red = page("1 0 0 rg 10 10 150 120 re f 0 g " +
                                  placed(as_shapes(Code(Format::QR, "A-42")), {50, 40}, 2.1));
  for (const std::string redraw : {"On", "Off"}) {
    const Label label =
        labels_of(on_red, "media=DK-22251 RedrawCodes=" + redraw, "brother-ql-800").at(0);
    CHECK_LIST(texts_on(label.dots), {"A-42"});
    BOOST_TEST(ink_in(label.red, label.codes.at(0).area) == 0);
    BOOST_TEST(ink_in(label.red, label.red.bounds()) > 100'000);
  }
  BOOST_TEST(
      mentions(settings_for("BlackRedRoll=On media=DK-11201", "brother-ql-800").warnings.at(0),
               "set BlackRedRoll=Off"));
}

BOOST_AUTO_TEST_CASE(labels_side_by_side_keep_their_order_and_their_pitch) {
  const std::string roll = "media=25x25mm Across=3 AcrossGap=3mm ";
  for (const char* model : {"generic-zpl-203", "generic-tspl-203", "generic-epl2-203"}) {
    BOOST_TEST_INFO_SCOPE(model);
    const auto rows = [&](const std::string& job, const std::string& options) {
      return decode(settings_for("", model).printer.model.language,
                    stream_of(job, roll + options, model));
    };
    const Labels printed = rows(five_labels, "");
    CHECK_LIST(payloads_by_label(printed), {"1+2+3", "4+5"});
    const DotRect one = inked_area(dots_of("[[qr:1]]", "media=25x25mm", model));
    BOOST_TEST(inked_area(printed.at(0)).left == one.left);
    BOOST_TEST(std::abs(inked_area(printed.at(0)).right - one.right - 448) <= 1);  // 56 mm
    CHECK_LIST(payloads_by_label(rows("[[qr:1]]\f[[qr:2]]", "copies=4")),
               {"1+1+1", "1+2+2", "2+2"});
    CHECK_LIST(payloads_by_label(rows("[[qr:1]]\f[[qr:2]]", "copies=2 collate=true")),
               {"1+1+2", "2"});
    CHECK_LIST(payloads_by_label(rows("[[qr:1]]", "copies=7")), {"1+1+1", "1+1+1", "1"});
  }
  BOOST_TEST(mentions(stream_of(five_labels, roll, "generic-tspl-203"), "SIZE 81 mm,25 mm"));
  BOOST_TEST(mentions(refusal_of("a", "media=50x25mm Across=3"), "3 labels across need 154 mm"));
  BOOST_TEST(mentions(refusal_of("a", "Across=7"), "from 1 to 6"));
  BOOST_TEST(mentions(refusal_of("a", "Across=2", "brother-ql-800"), "side by side"));
}

BOOST_AUTO_TEST_CASE(the_cutter_works_after_so_many_labels_and_after_the_last) {
  for (const auto& [model, cut] : {std::pair{"generic-escpos-80mm", "\x1DVB"},
                                   {"star-tsp100iv", "\033d3"},
                                   {"generic-epl2-203", "\nC\n"},
                                   {"generic-cpcl-203", "CUT\r\n"},
                                   {"dymo-lm-450", "\x16\033E"},
                                   {"brother-ql-550", "\033iM\x40"}}) {
    BOOST_TEST_INFO_SCOPE(model);
    BOOST_TEST(count_of(stream_of(five_labels, "CutEvery=2", model), cut) == 3);
    BOOST_TEST(count_of(stream_of("[[qr:1]]", "CutEvery=3 copies=9", model), cut) == 3);
  }
  BOOST_TEST(mentions(stream_of(five_labels, "CutEvery=2", "brother-ql-800"), "\033iA\2"));
  BOOST_TEST(count_of(stream_of(five_labels, "CutEvery=2", "star-tsp143"), "\033*rF13") == 3);
  BOOST_TEST(mentions(refusal_of("a", "CutEvery=2", "dymo-lw-450"), "no cutter"));
}

BOOST_AUTO_TEST_CASE(a_receipt_gets_a_longer_feed_after_the_last_label) {
  BOOST_TEST(stream_of(five_labels, "TearOffset=10", "generic-escpos-58mm")
                 .ends_with("\033J\xA0\033J\x50"));
  const Labels plain = decode_phomemo(stream_of(five_labels, "", "phomemo-m02"));
  const Labels longer = decode_phomemo(stream_of(five_labels, "TearOffset=10", "phomemo-m02"));
  BOOST_TEST((longer.front() == plain.front()));
  BOOST_TEST(longer.back().height() == plain.back().height() + 80);
}

BOOST_AUTO_TEST_SUITE_END()
