// The rest of the label, after faults that people report of other drivers.
#include <fmt/core.h>

#include "support/jobs.h"
#include "support/pdf.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

/// So that one unit is one dot.
const std::string in_dots = fmt::format("{0:.7f} 0 0 {0:.7f} 0 0 cm ", 72.0 / 203);

int bars_in_row(const Bitmap& label, int y) {
  int bars = 0;
  for (int x = 0; x < label.width(); ++x) {
    bars += label.black(x, y) && (x == 0 || !label.black(x - 1, y)) ? 1 : 0;
  }
  return bars;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(layout_artwork)

BOOST_AUTO_TEST_CASE(nearly_white_prints_nothing) {
  for (const char* method : {"Halftone=Threshold", "Halftone=Dither"}) {
    BOOST_TEST(ink_on(dots_of(pdf("0.99608 g 0 0 288 144 re f"), method)) == 0);
  }
}

BOOST_AUTO_TEST_CASE(black_text_has_straight_edges) {
  for (const char* method : {"Halftone=Threshold", "Halftone=Dither"}) {
    const Bitmap label = dots_of(pdf(text_at(20.17, 40.3, "I", 70)), method);
    const DotRect stem = inked_area(label);
    BOOST_TEST(stem.height() > 100);
    BOOST_TEST(ink_on(label) == stem.width() * stem.height());
  }
}

BOOST_AUTO_TEST_CASE(a_decimal_point_at_6_pt_prints_wherever_it_falls) {
  for (const char* font : {"F", "T"}) {
    for (int step = 0; step < 36; ++step) {
      const auto ink = [&](const char* text) {  // In both fonts a space is as wide as a point.
        const int across = step % 6;
        const int up = step / 6;
        return ink_on(dots_of(pdf(text_at(20 + 0.06 * across, 70 + 0.06 * up, text, 6, font))));
      };
      BOOST_TEST(ink("Qty 1.5") > ink("Qty 1 5"));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_hairline_prints_wherever_it_falls) {
  for (int step = 0; step < 12; ++step) {
    const double y = 70 + 0.03 * step;
    for (const std::string& line :
         {fmt::format("0 w 0 {0} m 72 {0} l S", y), fmt::format("0.05 w 0 {0} m 72 {0} l S", y),
          fmt::format("0 {} 72 0.05 re f", y)}) {
      BOOST_TEST_INFO_SCOPE(line);
      const int ink = ink_on(dots_of(pdf(line)));
      BOOST_TEST(ink >= 202);
      BOOST_TEST(ink <= 2 * 204);
    }
  }
}

BOOST_AUTO_TEST_CASE(an_upright_hairline_prints_where_dots_are_not_square) {
  for (int step = 0; step < 12; ++step) {
    const std::string line = fmt::format("0 w {0} 50 m {0} 122 l S", 30 + 0.02 * step);
    const std::string job = Pdf{{{line, {79, 252}}}}.bytes();
    BOOST_TEST(ink_on(dots_of(job, "Resolution=300x600dpi", "dymo-lw-450")) >= 600);
  }
}

BOOST_AUTO_TEST_CASE(bars_of_one_dot_stay_open) {
  for (const double offset : {0.0, 0.25, 0.5, 0.75}) {
    std::string filled = in_dots;
    std::string stroked = in_dots + "1 w ";
    for (int i = 0; i < 100; ++i) {
      filled += fmt::format("{} 100 1 200 re f ", 50 + 2 * i + offset);
      stroked += fmt::format("{0} 100 m {0} 300 l S ", 50 + 2 * i + offset);
    }
    for (const std::string& bars : {filled, stroked}) {
      BOOST_TEST_INFO_SCOPE(bars.substr(0, 80));
      const Bitmap label = dots_of(pdf(bars));
      BOOST_TEST(bars_in_row(label, 200) == 100);
      BOOST_TEST(ink_on(label) == 100 * 200);
    }
  }
}

BOOST_AUTO_TEST_CASE(vector_shapes_are_not_fattened) {
  const Symbol symbol = encode("https://example.com/asset/10442");
  for (const double module : {2.3, 3.5, 4.7}) {
    std::string squares = in_dots;
    double area = 0;
    for (int y = 0; y < symbol.size(); ++y) {
      for (int x = 0; x < symbol.size(); ++x) {
        if (symbol.dark(x, y)) {
          squares +=
              fmt::format("{0} {1} {2} {2} re f ", 50.1 + x * module, 50.1 + y * module, module);
          area += module * module;
        }
      }
    }
    BOOST_TEST(ink_on(dots_of(pdf(squares), "RedrawCodes=Off")) / area == 1.0,
               boost::test_tools::tolerance(0.07));
  }
}

BOOST_AUTO_TEST_CASE(a_barcode_picture_at_300_dpi_has_no_speckle) {
  const std::string row =
      repeated(std::string("\0\0\0\xFF\xFF\xFF\0\0\0\0\0\0\xFF\xFF\xFF", 15), 20);
  const Bitmap label =
      dots_of(pdf("72 0 0 24 20.1 60.1 cm " + inline_image(300, 100, repeated(row, 100))));
  const DotRect area = inked_area(label);
  BOOST_TEST(bars_in_row(label, area.top) == 40);
  for (int y = area.top; y < area.bottom; ++y) {
    BOOST_TEST(std::ranges::equal(label.row(y), label.row(area.top)));
  }
}

BOOST_AUTO_TEST_CASE(dither_gives_greys_their_tone_and_leaves_symbols_alone) {
  const std::string job = pdf("0.75 g 0 0 288 144 re f 0 g " + text_at(20, 120, "[[qr:a]]"));
  const Bitmap dithered = dots_of(job, "Halftone=Dither");
  CHECK_LIST(payloads_on(dithered), {"a"});
  BOOST_TEST(ink_in(dithered, {500, 100, 700, 300}) / 40'000.0 == 0.25,
             boost::test_tools::tolerance(0.04));
  BOOST_TEST(ink_beside_symbols(dots_of(job)) == 0);
}

// CUPS's pdftopdf wraps whole pages in such forms.
BOOST_AUTO_TEST_CASE(a_form_with_colour_spaces_of_its_own_prints) {
  const auto drawn = [](const std::string& spaces, const std::string& colour) {
    return dots_of(pdf_with_xobject(
        "/Subtype/Form/BBox[0 0 1 1]/Resources<<" + spaces + ">>",
        colour + " 0 0 .5 .5 re f 0 g .5 .5 .5 .5 re f 0 0 0 1 k 0 .5 .1 .1 re f"));
  };
  const Bitmap plain = drawn("", "0 0 0 rg");
  BOOST_TEST(ink_on(plain) > 812 * 406 / 2);
  BOOST_TEST((drawn("/ColorSpace<</C/DeviceRGB>>", "/C cs 0 0 0 sc") == plain));
  BOOST_TEST((drawn("/ColorSpace<</DefaultRGB[/CalRGB<</WhitePoint[.95 1 1.09]>>]>>", "0 0 0 rg") ==
              plain));
}

BOOST_AUTO_TEST_CASE(masks_groups_and_clips_reach_the_renderer) {
  Pdf document{
      {{"q /Mask gs 0 0 144 144 re f Q q /Faint gs /Group Do Q "
        "q BT /B 90 Tf 7 Tr 220 10 Td (I) Tj ET 216 0 72 144 re f Q"}}};
  const auto group = [](const std::string& content) {
    return pdf_stream("/Subtype/Form/BBox[0 0 288 144]/Group<</S/Transparency/CS/DeviceGray>>",
                      content);
  };
  document.objects = {group("1 g 0 0 72 72 re f"), group("144 0 72 144 re f")};
  document.resources =
      "/ExtGState<</Mask<</SMask<</S/Luminosity/G 5 0 R>>>>/Faint<</ca 0.2>>>>"
      "/XObject<</Group 6 0 R>>";
  const Bitmap label = dots_of(document.bytes());
  BOOST_TEST(inked_area(label, {0, 0, 609, 406}) == (DotRect{0, 203, 203, 406}));
  const DotRect letter = inked_area(label, {609, 0, 812, 406});
  BOOST_TEST(letter.height() > 4 * letter.width());
}

BOOST_AUTO_TEST_SUITE_END()
