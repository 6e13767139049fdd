// Only what belongs to the markup is taken off the label, and only markup that shows makes a code.
#include <fmt/core.h>

#include "support/jobs.h"
#include "support/pdf.h"
#include "support/random.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

// Courier at 8 pt, from 60 to 127.2 on a baseline at 110.
const std::string markup = text_at(60, 110, "[[qr:BIN-A17]]", 8, "C");

/// A small thing close to the markup: a dot, a dash, a tick, a ring, a box or a letter.
std::string artwork(Random& random) {
  const double x = random.between(500, 1350) / 10.0;
  const double y = random.between(1020, 1220) / 10.0;
  switch (random.between(0, 5)) {
    case 0: return fmt::format("{} {} 1.2 1.2 re f ", x, y);
    case 1: return fmt::format("0.5 w {0} {1} m {2} {1} l S ", x, y, x + random.between(4, 7));
    case 2: return fmt::format("0.6 w {} {} m {} {} l S ", x, y, x + 2, y + 4);
    case 3:
      return fmt::format("0.4 w {0} {1} m {0} {3} {2} {3} {2} {1} c h S ", x, y, x + 4, y + 4);
    case 4: return fmt::format("0.4 w {} {} 14 7 re S ", x, y);
    default: return text_at(x, y + 20, "g", 6);
  }
}

std::string decoration(Random& random) {
  return random.pick(Strings{"", "", "0.5 w 60 109 m 127.2 109 l S ", "60 108.6 67.2 0.5 re f ",
                             "q 0.3 g 60 108 67.2 9 re f Q ", "84 108.6 33.6 0.5 re f "});
}

bool has_code(const std::string& content) { return !payloads_on(dots_of(pdf(content))).empty(); }

}  // namespace

BOOST_AUTO_TEST_SUITE(layout_ink)

BOOST_AUTO_TEST_CASE(a_label_has_the_dots_of_its_page_without_the_markup) {
  Random random(12);
  constexpr int cases = 150;
  int printed = 0;
  for (int i = 0; i < cases; ++i) {
    const std::string under = artwork(random) + artwork(random);
    const std::string over = artwork(random) + artwork(random);
    const std::string content = fmt::format("{}{}{}{}", under, decoration(random), markup, over);
    BOOST_TEST_INFO_SCOPE(content);
    if (!refusal_of(pdf(content)).empty()) {
      continue;
    }
    ++printed;
    const Bitmap label = dots_of(pdf(content));
    const Bitmap plain = dots_of(pdf(under + over));
    const PrintedSymbol symbol = symbol_on(label);
    BOOST_TEST(symbol.text == "BIN-A17");
    int different = 0;
    for (int y = 0; y < label.height(); ++y) {
      for (int x = 0; x < label.width(); ++x) {
        const bool in_symbol = symbol.area.contains({x, y, x + 1, y + 1});
        different += plain.black(x, y) != (label.black(x, y) && !in_symbol) ? 1 : 0;
      }
    }
    BOOST_TEST(different == 0);
  }
  BOOST_TEST(printed > 0.8 * cases);
}

BOOST_AUTO_TEST_CASE(artwork_that_starts_and_ends_with_glyphs_by_chance_stays) {
  std::string dashes;  // Along "BIN-A17".
  for (int i = 0; i < 7; ++i) {
    dashes += fmt::format("{} 107 2.4 1 re f ", 84 + 5.2 * i);
  }
  for (const std::string& near : {dashes, std::string("88.8 107 24 1 re f ")}) {
    BOOST_TEST(ink_beside_symbols(dots_of(pdf(markup + near))) == ink_on(dots_of(pdf(near))));
  }
}

BOOST_AUTO_TEST_CASE(a_wavy_underline_and_a_highlight_annotation_go_too) {
  std::string wave = "0.1 w 60 108.5 m ";
  for (int x = 62; x <= 126; x += 2) {
    wave += fmt::format("{} {} l ", x, x % 4 == 0 ? 109.5 : 107.5);
  }
  BOOST_TEST(ink_beside_symbols(dots_of(pdf(markup + wave + "S"))) == 0);

  Pdf job{{{markup, {288, 144}, "/Annots[5 0 R]"}}};
  job.objects = {
      "<</Type/Annot/Subtype/Highlight/F 4/C[0.4 0 0]/Rect[60 107.6 127.2 117.2]"
      "/QuadPoints[60 117.2 127.2 117.2 60 107.6 127.2 107.6]>>"};
  const Bitmap label = dots_of(job.bytes());
  CHECK_LIST(payloads_on(label), {"BIN-A17"});
  BOOST_TEST(ink_beside_symbols(label) == 0);
}

BOOST_AUTO_TEST_CASE(markup_that_is_partly_struck_out_is_refused) {
  BOOST_TEST(mentions(refusal_of(pdf(markup + "0.5 w 108 112 m 112.8 112 l S")), "struck out"));
  BOOST_TEST(has_code(markup + "0.5 w 60 112 m 127.2 112 l S"));
}

BOOST_AUTO_TEST_CASE(a_tight_box_keeps_all_its_sides) {
  const std::string box =
      "0.4 w 59 108 m 128 108 l S 59 108 m 59 118 l S 128 108 m 128 118 l S 59 118 m 128 118 l S ";
  const std::string job = pdf(box + markup);
  const Bitmap label = dots_of(job, "QROnError=Mark");
  const Bitmap plain = dots_of(pdf(box));
  const DotRect bottom = {inked_area(plain).left, inked_area(plain).bottom - 1,
                          inked_area(plain).right, inked_area(plain).bottom};
  BOOST_TEST(ink_in(label, bottom) == ink_in(plain, bottom));
}

BOOST_AUTO_TEST_CASE(covered_markup_makes_no_code) {
  BOOST_TEST(!has_code(markup + "1 g 50 100 100 30 re f"));
  BOOST_TEST(!has_code(markup + "1 g 50 100 40 30 re f 90 100 60 30 re f"));
  BOOST_TEST(!has_code(markup + "q 100 0 0 30 50 100 cm " + inline_image(1, 1, "\xFF") + " Q"));
  CHECK_LIST(payloads_on(dots_of(
                 pdf(markup + "1 g 50 100 100 30 re f 0 g " + text_at(60, 110, "[[qr:new]]")))),
             {"new"});
}

BOOST_AUTO_TEST_CASE(markup_that_is_not_wholly_covered_makes_one) {
  BOOST_TEST(has_code("1 g " + markup));
  BOOST_TEST(has_code("1 g 50 100 100 30 re f 0 g " + markup));
  BOOST_TEST(has_code(markup + "1 g 0 0 288 144 re 50 100 100 30 re f*"));
  BOOST_TEST(has_code(markup + "0 0 288 144 re 50 100 100 30 re W* n 1 g 0 0 288 144 re f"));
  CHECK_LIST(payloads_on(dots_of(pdf(markup + "1 g 90 100 20 30 re f"))), {"BIN-A17"});
}

BOOST_AUTO_TEST_CASE(markup_outside_the_crop_box_is_a_neighbours) {
  const Pdf sheet{
      {{markup + text_at(350, 110, "[[qr:next]]"), {576, 144}, "/CropBox[0 0 288 144]"}}};
  CHECK_LIST(payloads_on(dots_of(sheet.bytes())), {"BIN-A17"});
  BOOST_TEST(mentions(refusal_of(pdf(text_at(350, 110, "[[qr:lost]]"))), "outside the label"));
}

BOOST_AUTO_TEST_CASE(a_missing_graphics_state_loses_nothing) {
  BOOST_TEST(has_code("/Gone gs /Gone gs " + markup));
  BOOST_TEST(mentions(refusal_of(pdf("/Gone gs /Lost Do " + markup)), "damaged"));
}

BOOST_AUTO_TEST_SUITE_END()
