// What applications do to the text of markup, each in a PDF of a few lines.
#include <fmt/core.h>

#include "support/jobs.h"
#include "support/pdf.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

constexpr const char* writer = "LibreOffice 7.4";
constexpr const char* browser = "Skia/PDF m120";

Strings read(const std::string& content, const std::string& producer = "") {
  const Bitmap label = dots_of(pdf(content, producer));
  BOOST_TEST(ink_beside_symbols(label) == 0);
  return payloads_on(label);
}

std::string shown(const std::string& operators) {
  return "BT /F 8 Tf 20 120 Td " + operators + " ET";
}

/// Courier is 4.8 pt to a character at this size.
std::string right_aligned(const Strings& lines) {
  std::string content;
  double y = 136;
  for (const std::string& line : lines) {
    content += text_at(280 - 4.8 * static_cast<double>(line.size()), y -= 10, line, 8, "C");
  }
  return content;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(markup_pdf_text)

BOOST_AUTO_TEST_CASE(styles_and_kerning_do_not_split_markup) {
  CHECK_LIST(read(shown("([[q) Tj /B 10 Tf (r:A) Tj /T 7 Tf [(V) 80 (A) -60 (B]])] TJ")), {"AVAB"});
}

BOOST_AUTO_TEST_CASE(a_gap_is_a_space_unless_it_could_be_kerning) {
  CHECK_LIST(read(shown("[([[qr:bin) -300 (seven]])] TJ")), {"bin seven"});
  BOOST_TEST(mentions(refusal_of(pdf(shown("[([[qr:bin) -140 (seven]])] TJ"))), "gap"));
  CHECK_LIST(read(shown("2 Tc ([[qr:spaced out]]) Tj")), {"spaced out"});
}

BOOST_AUTO_TEST_CASE(text_drawn_twice_counts_once) {
  CHECK_LIST(read(text_at(20, 120, "[[qr:1100]]") + text_at(20.3, 120, "[[qr:1100]]")), {"1100"});
  CHECK_LIST(read(shown("2 Tr ([[qr:1100]]) Tj")), {"1100"});
}

BOOST_AUTO_TEST_CASE(a_shadow_goes_with_its_text) {
  const std::string markup = "[[qr:roll 1100]]";
  CHECK_LIST(read(text_at(22, 118, markup) + text_at(20, 120, markup)), {"roll 1100"});
  std::string halo;
  for (const double x : {21, 19, 20}) {
    halo += text_at(x, 120, markup);
  }
  CHECK_LIST(read(halo), {"roll 1100"});
  CHECK_LIST(read(text_at(20, 120, "[[qr:a", 10, "C") + text_at(60, 119, "bcde", 10, "C") +
                  text_at(56, 120, "bcdef]]", 10, "C")),
             {"abcdef"});
}

BOOST_AUTO_TEST_CASE(small_capitals_are_refused_and_capitals_are_not) {
  const std::string job =
      pdf(shown("([[) Tj /F 6.4 Tf (QR) Tj /F 8 Tf (:B) Tj /F 6.4 Tf (IN]]) Tj"));
  BOOST_TEST(mentions(refusal_of(job), "small capitals"));
  CHECK_LIST(read(shown("([[QR:BIN]]) Tj")), {"BIN"});
}

BOOST_AUTO_TEST_CASE(each_letter_struck_twice_counts_once) {
  std::string content;
  double x = 20;
  for (const char c : std::string("[[qr:1100]]")) {
    content += text_at(x, 120, {c}, 8, "C") + text_at(x + 0.3, 120, {c}, 8, "C");
    x += 4.8;
  }
  CHECK_LIST(read(content), {"1100"});
}

BOOST_AUTO_TEST_CASE(a_double_letter_in_condensed_text_counts_twice) {
  for (const char* spacing : {"-0.5", "-0.8", "-1", "-1.2"}) {
    BOOST_TEST_INFO_SCOPE(spacing);
    CHECK_LIST(read(shown(fmt::format("{} Tc ([[qr:roll iii 1..2]]) Tj", spacing))),
               {"roll iii 1..2"});
  }
  BOOST_TEST(mentions(refusal_of(pdf(shown("[([[qr:rol) 120 (ler]])] TJ"))), "overlap"));
}

BOOST_AUTO_TEST_CASE(a_gap_as_wide_as_two_spaces_is_refused) {
  CHECK_LIST(read(shown("/C 8 Tf [([[qr:bin) -600 (seven]])] TJ")), {"bin seven"});
  CHECK_LIST(read(shown("[([[qr:top) -600 (bin) -600 (seven]])] TJ")), {"top bin seven"});
  for (const char* text :
       {"/C 8 Tf [([[qr:bin) -1200 (seven]])] TJ", "[([[qr:top) -300 (bin) -600 (seven]])] TJ"}) {
    BOOST_TEST(mentions(refusal_of(pdf(shown(text))), "gap"));
  }
}

BOOST_AUTO_TEST_CASE(actual_text_outweighs_the_glyphs) {
  CHECK_LIST(read(shown("([[qr:o) Tj /Span<</ActualText(ffi)>>BDC (X) Tj EMC (ce]]) Tj")),
             {"office"});
}

BOOST_AUTO_TEST_CASE(a_garbled_scheme_is_refused) {
  for (const char* url : {"hOps://example.com", "h=p://example.com", "hps://example.com"}) {
    const std::string message = refusal_of(pdf(text_at(20, 120, fmt::format("[[qr:{}]]", url))));
    BOOST_TEST(mentions(message, "another font"));
  }
}

BOOST_AUTO_TEST_CASE(wrap_says_what_each_break_is) {
  CHECK_LIST(read(lines_of_text({"[[qr wrap=join:ab ", "cd]]"})), {"abcd"});
  CHECK_LIST(read(lines_of_text({"[[qr wrap=space:ab ", "cd]]"})), {"ab cd"});
  CHECK_LIST(read(lines_of_text({"[[qr wrap=newline:ab", "cd]]"})), {"ab\ncd"});
}

BOOST_AUTO_TEST_CASE(a_line_may_break_inside_the_options_and_the_brackets) {
  CHECK_LIST(read(lines_of_text({"[[qr ec=H si", "ze=20mm", "quiet=4:a]", "]"})), {"a"});
}

BOOST_AUTO_TEST_CASE(breaks_are_read_from_the_evidence) {
  CHECK_LIST(read(lines_of_text({"[[qr:https://example.com/", "asset/1]]"})),
             {"https://example.com/asset/1"});
  CHECK_LIST(read(lines_of_text({"[[qr:pump and valve ", "spares]]"}), writer),
             {"pump and valve spares"});
  CHECK_LIST(read(lines_of_text({"[[qr:one", "two three four five six]]"})),
             {"one\ntwo three four five six"});
}

BOOST_AUTO_TEST_CASE(two_readings_are_refused) {
  const std::vector<std::pair<std::string, std::string>> jobs{
      {lines_of_text({"[[qr:ABCDEFGH", "1234]]"}), browser},
      {lines_of_text({"[[qr:https://example.com/a", "https://example.org]]"}), ""},
      // Writer drops the space at the end of a line that is not set flush left.
      {right_aligned({"[[qr:is the second sample of this long production run ready?", "yes]]"})
           .insert(0, "1 0 0 1 4 0 cm "),
       writer}};
  for (const auto& [content, producer] : jobs) {
    BOOST_TEST(mentions(refusal_of(pdf(content, producer)), "wrap=join"));
  }
}

BOOST_AUTO_TEST_CASE(neighbouring_columns_stay_apart) {
  const std::string job = pdf(lines_of_text({"[[qr:https://example.com/", "left]]"}) +
                              lines_of_text({"[[qr:https://example.com/", "right]]"}, 160));
  CHECK_LIST(payloads_by_label({dots_of(job)}),
             {"https://example.com/left+https://example.com/right"});
}

BOOST_AUTO_TEST_CASE(markup_inside_a_form_xobject) {
  Pdf job{{{"q 1 0 0 1 10 60 cm /X Do Q q 1 0 0 1 150 60 cm /X Do Q"}}};
  job.objects = {
      pdf_stream("/Subtype/Form/BBox[0 0 100 70]/Resources 3 0 R", text_at(5, 60, "[[qr:twice]]"))};
  job.resources = "/XObject<</X 5 0 R>>";
  CHECK_LIST(payloads_on(dots_of(job.bytes())), {"twice", "twice"});
}

BOOST_AUTO_TEST_CASE(markup_in_a_filled_form_field) {
  Pdf job{{{"", {288, 144}, "/Annots[5 0 R]"}}};
  job.objects = {
      "<</Type/Annot/Subtype/Widget/F 4/FT/Tx/T(code)/V([[qr:field 7]])/DA(/Helv 8 Tf 0 g)"
      "/Rect[20 110 200 125]>>"};
  job.catalog = "/AcroForm<</Fields[5 0 R]/NeedAppearances true>>";
  const Bitmap label = dots_of(job.bytes());
  CHECK_LIST(payloads_on(label), {"field 7"});
  BOOST_TEST(ink_beside_symbols(label) == 0);
}

BOOST_AUTO_TEST_CASE(the_underline_and_highlight_go_with_the_markup) {
  CHECK_LIST(read("0.3 g 20 118 37 9 re f 0 g 20 118.5 m 57 118.5 l S " +
                  text_at(20, 120, "[[qr:a link]]")),
             {"a link"});
}

BOOST_AUTO_TEST_SUITE_END()
