// Finding the labels on a sheet.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "decoders/decoders.h"
#include "support/cups_server.h"
#include "support/drawn_codes.h"
#include "support/jobs.h"
#include "support/pictures.h"
#include "support/shipping_labels.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

constexpr Size a4{595, 842};
const std::string on = "media=4x6in CropToContent=On";

std::string sheet(const std::string& content, Size size = a4) {
  return Pdf{{{content, size}}}.bytes();
}

std::string label_at(double x, double y, int parcel, bool framed = true, int turns = 0) {
  return placed(shipping_label(parcel, framed), {x, y}, 1, turns);
}

/// Whole, upright, at its true size and with nothing else.
void check_parcel(const Bitmap& label, int parcel, bool framed) {
  BOOST_TEST(texts_on(label) == texts_of_parcel(parcel), boost::test_tools::per_element());
  const Bitmap alone = dots_of(sheet(shipping_label(parcel, framed), {288, 432}), "media=4x6in");
  const DotRect ink = inked_area(label);
  BOOST_TEST(std::abs(ink.width() - inked_area(alone).width()) <= 4);
  BOOST_TEST(std::abs(ink.height() - inked_area(alone).height()) <= 4);
  BOOST_TEST(1.0 * ink_on(label) / ink_on(alone) == 1.0, boost::test_tools::tolerance(0.04));
  const std::vector<PrintedSymbol> symbols = scan_label(label);
  BOOST_TEST((symbols.size() == 1 && symbols[0].rotation == 0 && symbols[0].module_width == 5));
}

void check_parcels(const std::string& job, int count, bool framed,
                   const std::string& options = on) {
  const std::vector<Label> labels = labels_of(job, options);
  BOOST_TEST_REQUIRE(std::ssize(labels) == count);
  for (int parcel = 0; const Label& label : labels) {
    BOOST_TEST(label.number == ++parcel);
    BOOST_TEST(label.last == (parcel == count));
    check_parcel(label.dots, parcel, framed);
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(layout_sheets)

BOOST_AUTO_TEST_CASE(a_label_is_found_beside_whatever_a_carrier_adds) {
  const std::string footer =
      text_at(25, 15, "https://example.com/returns/label") + text_at(560, 15, "1/1");
  const std::string cut_line = "[4 3] 0 d 0 420 m 595 420 l S [] 0 d ";
  const std::string receipt =
      "40 100 300 150 re S " + text_at(60, 200, "Receipt. Postage paid 7.45");
  const std::string lower_half = cut_line + text_at(80, 390, "Fold here", 14) + receipt;
  for (const bool framed : {true, false}) {
    for (const std::string& content :
         {label_at(40, 370, 1, framed) + footer,
          label_at(40, 390, 1, framed) + instructions(56, 380),
          label_at(510, 480, 1, framed, 1) + lower_half,
          label_at(80, 770, 1, framed, 3) + receipt + "10 10 575 822 re S"}) {
      BOOST_TEST_INFO_SCOPE(framed << content.substr(content.size() - 60));
      check_parcels(sheet(content), 1, framed);
    }
  }
}

BOOST_AUTO_TEST_CASE(what_is_left_out_is_named) {
  BOOST_TEST(labels_of(sheet(label_at(40, 370, 1)), on).at(0).warnings.empty());
  const Label label = labels_of(sheet(label_at(40, 370, 1) + "72 72 144 72 re f"), on).at(0);
  BOOST_TEST_REQUIRE(label.warnings.size() == 1U);
  BOOST_TEST(mentions(label.warnings[0], "left out (52x26 mm at 25,246"));
}

BOOST_AUTO_TEST_CASE(a_sheet_that_is_one_picture) {
  const std::string page = sheet(label_at(150, 380, 1) + instructions(56, 200));
  for (const char* device : {"pnggray", "pgmraw"}) {  // The second states no resolution.
    const std::vector<Label> labels =
        labels_of(through_ghostscript(page, device, 300), "media=4x6in");
    BOOST_TEST_REQUIRE(labels.size() == 1U);
    BOOST_TEST(texts_on(labels[0].dots) == texts_of_parcel(1), boost::test_tools::per_element());
    BOOST_TEST(std::abs(inked_area(labels[0].dots).height() - 1188) <= 4);
  }
}

BOOST_AUTO_TEST_CASE(several_labels_print_in_reading_order) {
  for (const bool framed : {true, false}) {
    BOOST_TEST_INFO_SCOPE(framed);
    check_parcels(sheet(label_at(300, 430, 2, framed) + label_at(5, 0, 3, framed) +
                            label_at(5, 430, 1, framed),
                        {595, 865}),
                  3, framed);
    check_parcels(sheet(label_at(510, 100, 2, framed, 1) + label_at(510, 480, 1, framed, 1)), 2,
                  framed);
  }
}

BOOST_AUTO_TEST_CASE(labels_that_share_a_border_are_parted) {
  const std::vector<Label> labels =
      labels_of(sheet(label_at(10, 300, 1) + label_at(286, 300, 2)), on);
  BOOST_TEST_REQUIRE(labels.size() == 2U);
  BOOST_TEST(texts_on(labels[0].dots) == texts_of_parcel(1), boost::test_tools::per_element());
  BOOST_TEST(texts_on(labels[1].dots) == texts_of_parcel(2), boost::test_tools::per_element());
}

BOOST_AUTO_TEST_CASE(a_label_that_is_larger_than_the_media_stays_whole) {
  const std::string longer = label_at(40, 200, 1, false) +
                             text_at(56, 660, "Sender: Example Works", 14) + "56 690 100 20 re f";
  for (const char* media : {"media=4x6in", "media=3x5in"}) {
    const std::vector<Label> labels =
        labels_of(sheet(longer), std::string(media) + " CropToContent=On");
    BOOST_TEST_REQUIRE(labels.size() == 1U);
    BOOST_TEST(labels[0].codes.size() == 3U);
    BOOST_TEST(labels[0].warnings.empty());
  }
}

BOOST_AUTO_TEST_CASE(a_label_without_a_frame_keeps_an_address_that_stands_far_off) {
  const auto address = [](double x, double y) {
    return text_at(x, y, "Maria Example", 14) + text_at(x, y - 16, "42 Orchard Lane", 14) +
           text_at(x, y - 32, "Leeds LS1 4QT", 14);
  };
  const std::string code = placed(as_shapes({Format::Code128, "RT0042X"}), {380, 450}, 1.4);
  for (const std::string& rest :
       {address(40, 490) + address(40, 800), address(380, 100) + address(380, 800)}) {
    const std::vector<Label> labels = labels_of(sheet(code + rest), on);
    BOOST_TEST_REQUIRE(labels.size() == 1U);
    BOOST_TEST(labels[0].warnings.empty());
    CHECK_LIST(texts_on(labels[0].dots), {"RT0042X"});
  }
}

BOOST_AUTO_TEST_CASE(no_barcode_and_no_markup_is_left_out) {
  const std::string tilted =
      "q .87 .5 -.5 .87 0 0 cm " + placed(as_shapes({Format::QR, "far"}), {300, -60}, 2) + "Q ";
  for (const std::string& far : {placed(as_shapes({Format::Code128, "far"}), {300, 100}, 1), tilted,
                                 text_at(300, 100, "[[qr:far]]")}) {
    const std::vector<Label> labels = labels_of(sheet(label_at(40, 380, 1) + far), on);
    BOOST_TEST_REQUIRE(labels.size() == 2U);
    check_parcel(labels[0].dots, 1, true);
    CHECK_LIST(texts_on(labels[1].dots), {"far"});
  }
}

BOOST_AUTO_TEST_CASE(auto_crops_only_where_a_barcode_would_be_ruined) {
  check_parcels(sheet(label_at(40, 370, 1) + instructions(56, 200)), 1, true, "media=4x6in");
  for (const std::string& content :
       {instructions(56, 700), placed(as_shapes({Format::QR, "large"}), {50, 700}, 4)}) {
    BOOST_TEST((dots_of(sheet(content), "media=4x6in") ==
                dots_of(sheet(content), "media=4x6in CropToContent=Off")));
  }
}

BOOST_AUTO_TEST_CASE(a_cropped_barcode_keeps_its_quiet_zones) {
  const Code code(Format::Code128, "CASE4110340193");
  const Bitmap label =
      dots_of(sheet(placed(as_shapes(code), {60, 700}, 1.4)), "media=60x30mm CropToContent=On");
  const int module = exact_module(code, label, label.bounds()).value_or(0);
  BOOST_TEST(module >= 2);
  BOOST_TEST(label.bounds().contains(inked_area(label).grown(10 * module, 0)));
}

BOOST_AUTO_TEST_CASE(on_a_roll_a_cropped_label_ends_with_its_content) {
  const std::string receipt =
      sheet(text_at(20, 810, "Tea 3.50", 12) + text_at(20, 790, "[[qr:a]]"), {227, 842});
  const Bitmap whole = dots_of(receipt, "", "generic-escpos-80mm");
  const Bitmap cropped = dots_of(receipt, "CropToContent=On", "generic-escpos-80mm");
  BOOST_TEST(whole.height() > 2000);
  BOOST_TEST(cropped.height() < inked_area(whole).bottom + 50);
  BOOST_TEST(ink_on(cropped) == ink_on(whole));
  CHECK_LIST(payloads_on(cropped), {"a"});
}

BOOST_FIXTURE_TEST_CASE(a_new_queue_prints_a_carriers_sheet_with_no_option, CupsServer) {
  add_queue("labels", ppd_path(default_model));
  const Labels labels = decode_zpl(
      print("labels", sheet(label_at(510, 100, 2, true, 1) + label_at(510, 480, 1, true, 1)), {})
          .stream);
  BOOST_TEST_REQUIRE(labels.size() == 2U);
  check_parcel(labels[0], 1, true);
  check_parcel(labels[1], 2, true);
}

BOOST_AUTO_TEST_SUITE_END()
