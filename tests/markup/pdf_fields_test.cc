// Form fields and annotations, whose value and stored appearance may disagree.
#include <fmt/core.h>

#include "support/jobs.h"
#include "support/pdf.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

const std::string text_field = "/Subtype/Widget/F 4/FT/Tx/Ff 4096/T(code)/V";
const std::string free_text = "/Subtype/FreeText/F 4/BS<</W 0>>/Contents";

/// `value` is a PDF string. With no `appearance` the annotation has none.
std::string job_with(const std::string& kind, const std::string& value,
                     const std::optional<std::string>& appearance, const std::string& page = "") {
  Pdf job{{{page, {288, 144}, "/Annots[5 0 R]"}}};
  job.objects = {fmt::format("<</Type/Annot{}{}/DA(/Helv 8 Tf 0 g)/Rect[50 100 150 130]{}>>", kind,
                             value, appearance ? "/AP<</N 6 0 R>>" : ""),
                 pdf_stream("/Subtype/Form/BBox[0 0 100 30]/Resources 3 0 R",
                            text_at(2, 20, appearance.value_or("")))};
  job.catalog = "/AcroForm<</Fields[5 0 R]>>";
  return job.bytes();
}

}  // namespace

BOOST_AUTO_TEST_SUITE(markup_pdf_fields)

BOOST_AUTO_TEST_CASE(the_value_counts_whatever_is_shown) {
  const std::vector<std::optional<std::string>> appearances{
      std::nullopt, "", "[[qr:old]]", "[[qr:?od?", "[[qr:a]] [[qr:b]]", "Old [[qr:x]]"};
  for (const std::string& kind : {text_field, free_text}) {
    for (const auto& appearance : appearances) {
      BOOST_TEST_INFO_SCOPE(kind << " showing " << appearance.value_or("nothing"));
      // "[[qr:Łódź\r7]]" in UTF-16.
      const Bitmap label = dots_of(
          job_with(kind, "<FEFF005B005B00710072003A014100F30064017A000D0037005D005D>", appearance));
      CHECK_LIST(payloads_on(label), {"Łódź\n7"});
      BOOST_TEST(ink_beside_symbols(label) == 0);
    }
  }
}

BOOST_AUTO_TEST_CASE(an_appearance_that_misses_its_box_gives_the_code_in_the_field_s_place) {
  std::string job = job_with(text_field, "([[qr:a]])", "[[qr:a]]");
  job.replace(job.find("BBox[0 0 100 30]"), 16, "BBox[0 40 99 70]");
  CHECK_LIST(payloads_on(dots_of(job)), {"a"});
}

BOOST_AUTO_TEST_CASE(markup_that_the_value_no_longer_holds_makes_no_code) {
  BOOST_TEST(payloads_on(dots_of(job_with(text_field, "(Bin 7)", "[[qr:old]]"))).empty());
}

BOOST_AUTO_TEST_CASE(a_field_that_is_not_printed_makes_no_code) {
  const std::string unprinted = "/Subtype/Widget/F 0/FT/Tx/T(code)/V";
  BOOST_TEST(ink_on(dots_of(job_with(unprinted, "([[qr:a]])", "[[qr:a]]"))) == 0);
}

BOOST_AUTO_TEST_CASE(a_field_between_the_brackets_gives_its_value_or_an_error) {
  const std::string page = text_at(38.2, 120, "[[qr:") + text_at(65.35, 120, "]]");
  CHECK_LIST(payloads_on(dots_of(job_with(text_field, "(123)", "123", page))), {"123"});
  // Which values MuPDF can show depends on its version.
  for (const auto& [value, payload] : {std::pair{"(456)", "456"}, {"<FEFF014100320033>", "Ł23"}}) {
    const std::string stale = job_with(text_field, value, "123", page);
    if (refusal_of(stale).empty()) {
      CHECK_LIST(payloads_on(dots_of(stale)), {payload});
    } else {
      BOOST_TEST(mentions(refusal_of(stale), "field"));
    }
  }
}

BOOST_AUTO_TEST_SUITE_END()
