#include "support/jobs.h"

using namespace qrlabel;
using namespace qrlabel::test;
using namespace std::string_literals;

namespace {

PrintedSymbol printed(const std::string& markup, const std::string& options = "") {
  return symbol_on(dots_of(markup, options));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(markup_payload)

BOOST_AUTO_TEST_CASE(escapes) {
  BOOST_TEST(printed(R"([[qr escape:\sa\n\r\t\\\]\]\[\x41\u{20AC}\s]])").text ==
             " a\n\r\t\\]][A\u20AC ");
  BOOST_TEST(printed(R"([[qr escape:\x00\xFF]])").bytes == "\0\xFF"s);
  for (const char* bad : {R"(\q)", R"(\x4)", R"(\u{D800})", R"(\u{110000})", R"(\u{})"}) {
    BOOST_TEST(mentions(refusal_of("[[qr escape:"s + bad + "]]"), "bad escape"));
  }
}

BOOST_AUTO_TEST_CASE(bytes_in_hex_and_base64) {
  BOOST_TEST(printed("[[qr hex:00 ff\n80 C3A4]]").bytes == "\0\xFF\x80\xC3\xA4"s);
  BOOST_TEST(printed("[[qr base64:AP+A\nw6Q=]]").bytes == "\0\xFF\x80\xC3\xA4"s);
  BOOST_TEST(printed("[[qr base64:AP-Aw6Q]]").bytes == "\0\xFF\x80\xC3\xA4"s);
  BOOST_TEST(printed("[[qr base64 charset=utf8:R3LDtsOfZQ==]]").text == "Größe");
  for (const char* bad : {"hex:0", "hex:0g", "base64:A", "base64:AA*A", "base64:AA==AA=="}) {
    BOOST_TEST(mentions(refusal_of("[[qr "s + bad + "]]"), "the payload is not"));
  }
}

BOOST_AUTO_TEST_CASE(gs1) {
  const PrintedSymbol symbol = printed("[[qr gs1:(01)09506000134352(10)A%1(21)7]]");
  BOOST_TEST(symbol.identifier == "]Q3");
  BOOST_TEST(symbol.bytes ==
             "010950600013435210A%1\x1D"
             "217");
  BOOST_TEST(mentions(refusal_of("[[qr gs1:(01)09506000134353]]"), "check digit"));
  BOOST_TEST(mentions(refusal_of("[[qr gs1:(01)0950600013435]]"), "14"));
}

BOOST_AUTO_TEST_CASE(character_sets) {
  BOOST_TEST(printed("[[qr:Größe]]").bytes == "Größe");
  BOOST_TEST(printed("[[qr charset=latin1:Aä]]").bytes == "A\xE4");
  BOOST_TEST(printed("[[qr charset=latin1:Aä]]").text == "Aä");
  BOOST_TEST(printed("[[qr charset=sjis:東京]]").bytes == "\x93\x8C\x8B\x9E");
  BOOST_TEST(mentions(refusal_of("[[qr charset=latin1:東京]]"), "Label 1"));
  // Seventeen bytes fill version 1, and leave no room for a declaration.
  BOOST_TEST(printed("[[qr ec=L eci=off:äabcdefghijklmno]]").version == 1);
  BOOST_TEST(printed("[[qr ec=L:äabcdefghijklmno]]").version == 2);
  BOOST_TEST(printed("[[qr ec=L eci=on:abcdefghijklmnopq]]").version == 2);
}

BOOST_AUTO_TEST_CASE(the_level_is_raised_only_when_nobody_named_one) {
  BOOST_TEST(printed("[[qr:abc]]").level == "H");
  BOOST_TEST(printed("[[qr:abcdefghij]]").level == "Q");
  BOOST_TEST(printed("[[qr:abcdefghijklmn]]").level == "M");
  BOOST_TEST(printed("[[qr ec=M:abc]]").level == "M");
  BOOST_TEST(printed("[[qr:abc]]", "QRLevel=L").level == "L");
  BOOST_TEST(printed("[[qr ec=Q:abc]]", "QRLevel=L").level == "Q");
}

BOOST_AUTO_TEST_CASE(version_and_mask) {
  BOOST_TEST(printed("[[qr version=7:a]]").version == 7);
  BOOST_TEST(printed("[[qr version=1:" + repeated("a", 40) + "]]").version == 3);
  for (int mask = 0; mask < 8; ++mask) {
    const Bitmap label = dots_of("[[qr ec=M module=3 mask=" + std::to_string(mask) + ":a]]");
    const DotRect area = symbol_on(label).area;
    int stated = 0;  // Modules 2 to 4 of row 8, under the format's own mask 101.
    for (int x = 2; x <= 4; ++x) {
      stated = 2 * stated + (label.black(area.left + 3 * x, area.top + 3 * 8) ? 1 : 0);
    }
    BOOST_TEST((stated ^ 0b101) == mask);
  }
}

BOOST_AUTO_TEST_SUITE_END()
