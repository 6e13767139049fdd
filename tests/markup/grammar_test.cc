#include "support/jobs.h"
#include "support/pdf.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

Strings read(const std::string& text) { return payloads_on(dots_of(text)); }

}  // namespace

BOOST_AUTO_TEST_SUITE(markup_grammar)

BOOST_AUTO_TEST_CASE(case_and_white_space_do_not_matter) {
  CHECK_LIST(read("[[QR\u00A0 EC = h\tSize=20MM :\u00A0 a b \n]]"), {"a b"});
  BOOST_TEST(symbol_on(dots_of("[[Qr Ec=l:a]]")).level == "L");
}

BOOST_AUTO_TEST_CASE(other_brackets_are_text) {
  for (const char* text : {"[[query]]", "[[1,2]]", "[qr:a]", "[[qrcode:a]]", "a]] [["}) {
    BOOST_TEST_INFO_SCOPE(text);
    BOOST_TEST(labels_of(text).at(0).symbols.empty());
    BOOST_TEST(ink_on(dots_of(text)) > 0);
  }
}

BOOST_AUTO_TEST_CASE(the_payload_is_literal) {
  for (const char* payload :
       {R"(C:\new\table)", "^XZ~JA", "a:b::c", R"({"a":[[1],[2]]})", "x[0]", "a\nb", "a]b"}) {
    CHECK_LIST(read(std::string("[[qr:") + payload + "]]"), {payload});
  }
  CHECK_LIST(read("[[qr:a\r\nb]]"), {"a\nb"});
}

BOOST_AUTO_TEST_CASE(each_fault_names_the_label_the_cause_and_the_remedy) {
  const std::vector<std::array<std::string, 3>> faults{
      {"[[qr:abc", "never closes", "end it with ]]"},
      {"[[qr:a[b]]", "never closes", "pair any brackets"},
      {"[[qr:  ]]", "payload is empty", "after the colon"},
      {"[[qr abc]]", "no colon", "[[qr:PAYLOAD]]"},
      {"[[qr colour=red:a]]", "no option \"colour\"", "ec, size, module, version"},
      {"[[qr ec=X:a]]", "ec cannot be \"X\"", "L, M, Q, H"},
      {"[[qr ec=L ec=H:a]]", "twice", "keep one"},
      {"[[qr size=20mm module=3:a]]", "contradict", "keep one"},
      {"[[qr hex base64:00]]", "exclude", "keep one"},
      {"[[qr hex=on:00]]", "takes no value", "alone"},
      {"[[qr size=20:a]]", "size cannot be", "mm, cm, in or pt"},
      {"[[qr size=-5mm:a]]", "size cannot be", "mm, cm, in or pt"},
      {"[[qr module=99999999999:a]]", "module cannot be", "1 to 1000 dots"},
      {"[[qr version=41:a]]", "version cannot be", "1 to 40"},
      {"[[qr mask=8:a]]", "mask cannot be", "0 to 7"},
      {"[[qr align=top:a]]", "align cannot be", "left, center"},
      {"[[qr size=60mm:a]]", "no room", "smaller size"},
      {"[[qr size=3mm:a]]", "at least 5.3 mm", "size=5.3mm"},
      {"[[qr:" + repeated("x", 3000) + "]]", "too long", "shorten"}};
  for (const auto& [markup, cause, remedy] : faults) {
    const std::string message = refusal_of("[[qr:good]]\f" + markup);
    BOOST_TEST(message.starts_with("Label 2: "), message);
    BOOST_TEST(mentions(message, cause));
    BOOST_TEST(mentions(message, remedy));
  }
}

BOOST_AUTO_TEST_CASE(lengths_take_four_units_and_a_point_or_comma) {
  for (const char* inch : {"25.4mm", "25,4MM", "2.54cm", "1in", "72pt"}) {
    BOOST_TEST(parse_length(inch).value_or(Millimetres{}).value == 25.4,
               boost::test_tools::tolerance(1e-9));
  }
  for (const char* bad :
       {"", "mm", "0mm", "1e1mm", "nanmm", "infmm", "1001mm", "5 px", "1.2.3mm"}) {
    BOOST_TEST(!parse_length(bad).has_value(), bad);
  }
}

BOOST_AUTO_TEST_CASE(markup_can_be_switched_off) {
  BOOST_TEST(labels_of("[[qr:a]] [[qr:", "QRMarkup=Off").at(0).symbols.empty());
  const Bitmap label = dots_of(pdf(text_at(20, 100, "[[qr:a]]")), "QRMarkup=Off");
  BOOST_TEST(payloads_on(label).empty());
  BOOST_TEST(ink_on(label) > 100);
}

BOOST_AUTO_TEST_SUITE_END()
