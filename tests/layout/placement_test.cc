#include "support/jobs.h"
#include "support/pdf.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

int dots(double points) { return nearest_dots(Points{points}, 203).value; }

PrintedSymbol placed(const std::string& markup, const std::string& options = "") {
  return symbol_on(dots_of(pdf(text_at(100, 115, markup)), options));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(layout_placement)

BOOST_AUTO_TEST_CASE(the_symbol_starts_at_the_top_corner_of_its_markup) {
  const DotRect area = placed("[[qr:a]]").area;
  BOOST_TEST(area.left == dots(100));
  BOOST_TEST(area.top == dots(144 - 115 - 6.4));
}

BOOST_AUTO_TEST_CASE(sizes) {
  BOOST_TEST(placed("[[qr:a]]").module_width == 9);  // 25 mm is 199 dots, for 21 modules.
  BOOST_TEST(placed("[[qr:a]]", "QRSize=15mm").module_width == 5);
  BOOST_TEST(placed("[[qr:a]]", "QRSize=Custom.1.2cm").module_width == 4);
  BOOST_TEST(placed("[[qr:a]]", "QRSize=Fill").module_width == 14);
  BOOST_TEST(placed("[[qr size=fill:a]]").module_width == 14);
  BOOST_TEST(placed("[[qr size=fill quiet=0:a]]").module_width == 19);
  BOOST_TEST(placed("[[qr size=30mm:a]]").module_width == 11);
  BOOST_TEST(placed("[[qr module=4:a]]").module_width == 4);
  BOOST_TEST(placed("[[qr module=0,7mm:a]]").module_width == 6);
}

BOOST_AUTO_TEST_CASE(small_modules_warn_and_smaller_ones_must_be_asked_for) {
  BOOST_TEST(labels_of("[[qr module=3:a]]").at(0).warnings.empty());
  BOOST_TEST(mentions(labels_of("[[qr module=2:a]]").at(0).warnings.at(0), "0.25 mm"));
  BOOST_TEST(labels_of("[[qr module=1:a]]").at(0).symbols.at(0).module.value == 1);
  BOOST_TEST(mentions(refusal_of("[[qr:a]]", "PageSize=Custom.7x7mm"), "7.3 mm"));
}

BOOST_AUTO_TEST_CASE(align_keeps_to_an_edge_of_the_markup) {
  const auto area = [](const std::string& markup) {  // Thirty characters of 4.8 pt.
    return symbol_on(dots_of(pdf(text_at(72, 115, markup, 8, "C")))).area;
  };
  BOOST_TEST(area("[[qr align=right:ABCDEFGHIJK]]").right == dots(216));
  const DotRect centred = area("[[qr align=center:ABCDEFGHIJ]]");
  BOOST_TEST(std::abs(centred.left + centred.right - 812) <= 2);
}

BOOST_AUTO_TEST_CASE(markup_in_each_corner_keeps_its_quiet_zone_on_the_label) {
  for (const Point corner : {Point{0, 138}, {0, 2}, {262, 138}, {262, 2}}) {
    const Bitmap label = dots_of(pdf(text_at(corner.x, corner.y, "[[qr:a]]")));
    CHECK_LIST(payloads_on(label), {"a"});
    BOOST_TEST(symbol_on(label).module_width == 9);
  }
}

BOOST_AUTO_TEST_CASE(two_pieces_of_markup_5_mm_apart_share_the_space) {
  for (const Point second : {Point{100, 80 - 14.2}, {100 + 38.4 + 14.2, 80}}) {
    const Bitmap label = dots_of(pdf(text_at(100, 80, "[[qr:a]]", 8, "C") +
                                     text_at(second.x, second.y, "[[qr:b]]", 8, "C")));
    CHECK_LIST(payloads_by_label({label}), {"a+b"});
    const std::vector<PrintedSymbol> symbols = scan_label(label);
    BOOST_TEST(symbols.at(0).module_width == symbols.at(1).module_width);
  }
}

BOOST_AUTO_TEST_CASE(rules_above_and_below_are_left_whole) {
  const std::string rules = "10 110 268 0.5 re 10 70 268 0.5 re f ";
  const Bitmap label = dots_of(pdf(rules + text_at(100, 101, "[[qr:a]]")));
  CHECK_LIST(payloads_on(label), {"a"});
  BOOST_TEST(ink_beside_symbols(label) == ink_on(dots_of(pdf(rules))));
  BOOST_TEST(symbol_on(label).area.top > dots(144 - 110));
  BOOST_TEST(symbol_on(label).area.bottom < dots(144 - 70));
}

BOOST_AUTO_TEST_CASE(on_a_dark_panel_the_quiet_zone_prints_white) {
  const Bitmap label = dots_of(pdf("0 0 144 144 re f 1 g " + text_at(20, 110, "[[qr:a]]")));
  CHECK_LIST(payloads_on(label), {"a"});
  BOOST_TEST(label.black(2, 2));
}

BOOST_AUTO_TEST_CASE(the_symbol_turns_with_its_text) {
  for (const auto& [matrix, degrees] :
       {std::pair{"0 -1 1 0", 90}, {"-1 0 0 -1", 180}, {"0 1 -1 0", 270}}) {
    const Bitmap label =
        dots_of(pdf(std::string(matrix) + " 144 72 cm " + text_at(0, 0, "[[qr:a]]")));
    CHECK_LIST(payloads_on(label), {"a"});
    BOOST_TEST(symbol_on(label).rotation == degrees);
  }
}

BOOST_AUTO_TEST_CASE(a_crossed_box_stands_in_for_a_bad_symbol_only) {
  const std::vector<Label> labels = labels_of(
      pdf(text_at(20, 120, "[[qr ec=X:a]]") + text_at(160, 120, "[[qr:b]]")), "QROnError=Mark");
  BOOST_TEST(labels.at(0).errors.size() == 1U);
  CHECK_LIST(payloads_on(labels[0].dots), {"b"});
  BOOST_TEST(ink_beside_symbols(labels[0].dots) > 2000);
}

BOOST_AUTO_TEST_SUITE_END()
