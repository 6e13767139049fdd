// Halftone=Auto, and ink in the margins.
#include <fmt/core.h>

#include "support/drawn_codes.h"
#include "support/jobs.h"
#include "support/pictures.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

std::string words() {
  return text_at(30, 90, "Lot 4087 of 12.5 mg", 10) + text_at(30, 40, "BOX 8", 40, "B");
}

constexpr DotRect round_words{70, 110, 600, 310};

/// The dots that differ round the words, as a share of their ink in black on white.
double difference(const Bitmap& label, bool inverted = false) {
  static const Bitmap plain = dots_of(pdf(words()));
  int count = 0;
  for (int y = round_words.top; y < round_words.bottom; ++y) {
    for (int x = round_words.left; x < round_words.right; ++x) {
      count += (label.black(x, y) != plain.black(x, y)) != inverted ? 1 : 0;
    }
  }
  return 1.0 * count / ink_on(plain);
}

std::string on_panel(const std::string& panel, const std::string& ink) {
  return pdf(panel + " rg 10 10 260 120 re f " + ink + " rg " + words());
}

}  // namespace

BOOST_AUTO_TEST_SUITE(layout_tones)

BOOST_AUTO_TEST_CASE(text_prints_by_its_contrast_with_what_is_behind_it) {
  for (const auto& [panel, ink] : {std::pair{"1 1 1", ".6 .6 .6"},
                                   {"1 1 1", "1 .6 0"},
                                   {"1 1 1", "0 1 0"},
                                   {"1 1 1", ".8 .8 .8"},
                                   {".9 .9 .9", ".6 .6 .6"},
                                   {".8 0 0", "0 0 0"},
                                   {".3 .3 .3", "0 0 0"},
                                   {"1 .6 0", "0 0 0"},
                                   {".8 .8 .8", "0 0 0"}}) {
    BOOST_TEST_INFO_SCOPE(ink << " on " << panel);
    BOOST_TEST(difference(dots_of(on_panel(panel, ink))) < 0.04);
    // Another renderer's letters differ a little, and so do the edges in a JPEG.
    BOOST_TEST(difference(dots_of(through_ghostscript(on_panel(panel, ink), "png16m", 406))) < 0.3);
    BOOST_TEST(difference(dots_of(through_ghostscript(on_panel(panel, ink), "jpeg", 406))) < 0.3);
  }
}

BOOST_AUTO_TEST_CASE(white_text_on_a_colour_is_white_on_black) {
  for (const char* panel : {"1 .6 0", "0 0 .6", "1 .8 0"}) {
    BOOST_TEST_INFO_SCOPE(panel);
    BOOST_TEST(difference(dots_of(on_panel(panel, "1 1 1")), true) < 0.04);
  }
}

BOOST_AUTO_TEST_CASE(a_pale_background_leaves_no_dot) {
  for (const char* panel : {".8 .8 .8", "1 1 .7", ".95 .95 .95"}) {
    const Bitmap label = dots_of(on_panel(panel, "0 0 0"));
    BOOST_TEST(ink_on(label) == ink_in(label, round_words), panel);
  }
}

BOOST_AUTO_TEST_CASE(a_watermark_leaves_no_blot) {
  const std::string watermark =
      "q .8 g .97 .26 -.26 .97 0 0 cm " + text_at(30, 15, "SAMPLE", 60, "B") + "Q ";
  const Bitmap label = dots_of(pdf(watermark + words()));
  BOOST_TEST(difference(label) < 0.02);
  BOOST_TEST(ink_on(label) == ink_in(label, round_words));
}

BOOST_AUTO_TEST_CASE(pale_rules_print_and_no_symbol_covers_them) {
  const std::string rule = ".85 G .5 w 0 100 m 288 100 l S ";
  BOOST_TEST(inked_area(dots_of(pdf(rule))).width() == 812);
  const Bitmap label = dots_of(pdf(rule + text_at(20, 135, "[[qr:a]]")));
  BOOST_TEST(ink_beside_symbols(label) == ink_on(dots_of(pdf(rule))));
}

BOOST_AUTO_TEST_CASE(a_photograph_is_dithered_and_the_text_beside_it_is_not) {
  std::string greys;
  for (int y = 0; y < 64; ++y) {
    for (int x = 0; x < 64; ++x) {
      greys += static_cast<char>(std::lround(32 + 3 * x + 12 * std::sin(y / 4.0)));
    }
  }
  const std::string job =
      pdf(".6 g " + words() + "60 0 0 100 220 20 cm " + inline_image(64, 64, greys));
  for (const Bitmap& label : {dots_of(job), dots_of(through_ghostscript(job, "png16m", 406))}) {
    BOOST_TEST(difference(label) < 0.3);
    BOOST_TEST(ink_in(label, {652, 80, 672, 340}) / 5200.0 == 0.69,
               boost::test_tools::tolerance(0.1));
    BOOST_TEST(ink_in(label, {737, 80, 757, 340}) / 5200.0 == 0.31,
               boost::test_tools::tolerance(0.2));
  }
}

BOOST_AUTO_TEST_CASE(ink_in_a_margin_is_moved_in_or_shrinks_just_enough) {
  const auto label_of = [](const std::string& content, const std::string& options = "") {
    return labels_of(Pdf{{{content, {82.2, 255.1}}}}.bytes(), "media=29x90mm " + options,
                     "brother-ql-800")
        .at(0);
  };
  const Label moved = label_of("1 220 36 34 re f");
  BOOST_TEST(inked_area(moved.dots) == (DotRect{0, 0, 150, 141}));
  BOOST_TEST(moved.warnings.empty());

  const Label frame = label_of("2 w 1 1 80.2 253.1 re S");
  const DotRect ink = inked_area(frame.dots);
  BOOST_TEST(ink.width() == frame.dots.width());
  BOOST_TEST(ink_in(frame.dots, {0, ink.top, 5, ink.bottom}) == 5 * ink.height());
  BOOST_TEST(ink_in(frame.dots, {0, ink.top, ink.right, ink.top + 5}) == 5 * ink.width());

  const Label cut = label_of("1 220 36 34 re f", "print-scaling=none");
  BOOST_TEST(inked_area(cut.dots).width() < 145);
  BOOST_TEST_REQUIRE(cut.warnings.size() == 1U);
  BOOST_TEST(mentions(cut.warnings[0], "ink is cut off"));

  const std::string inside = "20 100 36 36 re f";
  BOOST_TEST((label_of(".9 g 0 0 83 256 re f 0 g " + inside).dots ==
              label_of(inside, "print-scaling=none").dots));
}

BOOST_AUTO_TEST_SUITE_END()
