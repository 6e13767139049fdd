// What fonts report for the characters that were typed.
#include "reading/page_markup.h"
#include "support/jobs.h"
#include "support/literal_page.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

std::string read(const std::string& line, const std::string& producer = "") {
  return reading_of(literal_page({line}, producer));
}

Glyph& glyph_of(DrawnPage& page, std::u32string_view text) {
  return *std::ranges::find(page.glyphs, text, &Glyph::text);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(reading_characters)

BOOST_AUTO_TEST_CASE(a_font_may_report_its_space_under_another_name) {
  BOOST_TEST(read("[[qr:Depot\tGuest]]") == "Depot Guest");
  BOOST_TEST(read("[[qr:Depot\u00A0Guest]]") == "Depot Guest");
  BOOST_TEST(read("[[qr:a 5\u00A0mg\tdose]]") == "a 5\u00A0mg\tdose");
  BOOST_TEST(read("[[qr:5\u00A0mg]]", "Skia/PDF") == "5\u00A0mg");
}

BOOST_AUTO_TEST_CASE(a_space_that_groff_shrinks_to_nothing_is_kerning) {
  for (const double kerning : {0.0, 0.3}) {
    DrawnPage page = literal_page({"[[qr:Br ight]]"}, "groff");
    const auto space = std::ranges::find(page.glyphs, U" ", &Glyph::text);
    std::for_each(space + 1, page.glyphs.end(),
                  [&](Glyph& glyph) { glyph.origin.x -= space->advance + kerning; });
    BOOST_TEST(reading_of(page) == "Bright");
  }
}

BOOST_AUTO_TEST_CASE(lookalikes_are_the_marks_of_the_keyboard) {
  BOOST_TEST(read("[[qr:a\u00ADb\u037Ec\u02DCd\u02C6e\u2010f]]") == "a-b;c~d^e-f");
  DrawnPage page = literal_page({"[[qr:a\u2212b]]"});
  BOOST_TEST(reading_of(page) == "a\u2212b");
  glyph_of(page, U"\u2212").ascii_code = '-';
  BOOST_TEST(reading_of(page) == "a-b");
}

BOOST_AUTO_TEST_CASE(a_glyph_that_two_keys_give_is_refused) {
  DrawnPage page = literal_page({"[[qr:Baker’s]]"});
  BOOST_TEST(reading_of(page) == "Baker’s");
  glyph_of(page, U"’").ascii_code = '\'';
  BOOST_TEST(mentions(reading_of(page), R"(\x27 for ' or \u{2019} for ’)"));
  BOOST_TEST(mentions(read("[[qr:Baker’s]]", "XeTeX"), "the option escape"));
  BOOST_TEST(mentions(read("[[qr:pass–word]]", "XeTeX"), "two or three hyphens"));
  BOOST_TEST(read("[[qr:Łódź – 9]]", "XeTeX") == "Łódź – 9");
}

BOOST_AUTO_TEST_CASE(a_lost_character_is_reported_before_a_line_break) {
  BOOST_TEST(mentions(reading_of(literal_page({"[[qr:h\uFFFDps and", "so]]"})), "U+FFFD"));
}

BOOST_AUTO_TEST_CASE(a_guess_is_trusted_for_ascii_only) {
  for (const std::string payload : {"Grosse", "Gröÿe"}) {
    DrawnPage page = literal_page({"[[qr:" + payload + "]]"});
    for (Glyph& glyph : page.glyphs) {
      glyph.guessed = true;
    }
    BOOST_TEST(mentions(reading_of(page), payload == "Grosse" ? payload : "beyond ASCII"));
    BOOST_TEST(read_markup(page, {}).warnings.empty());
  }
}

BOOST_AUTO_TEST_CASE(unreadable_text_is_warned_of_if_it_could_be_markup) {
  for (const auto& [line, warnings] : {std::pair("Bin [[qr:A17]]", 1U), std::pair("Bin A17", 0U)}) {
    DrawnPage page = literal_page({line});
    for (Glyph& glyph : page.glyphs) {
      glyph.text[0] = U'\uFFFD';
    }
    BOOST_TEST(read_markup(page, {}).warnings.size() == warnings);
  }
}

BOOST_AUTO_TEST_CASE(a_real_scheme_is_not_taken_for_a_garbled_one) {
  BOOST_TEST(read("[[qr:hap://example.com]]") == "hap://example.com");
  BOOST_TEST(mentions(read("[[qr:haps://example.com]]"), "garbled"));
  BOOST_TEST(mentions(read("[[qr:hap://example.com]]", "Quartz PDFContext"), "garbled"));
}

BOOST_AUTO_TEST_SUITE_END()
