// Each rule for a line break, on literal lines.
#include "reading/break_rules.h"

#include <regex>

#include "common/strings.h"
#include "support/jobs.h"
#include "support/literal_page.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

constexpr const char* unknown = "";

/// The last break must have been decided by this rule.
void check_rule(const std::string& rule, const DrawnPage& page, const std::string& payload) {
  BOOST_TEST_INFO_SCOPE(rule << ": " << payload);
  const Request request = request_on(page);
  BOOST_TEST_REQUIRE(request.problem == "");
  BOOST_TEST(request.barcode.encoding.payload.bytes == payload);
  BOOST_TEST_REQUIRE(!request.breaks.empty());
  BOOST_TEST(request.breaks.back().rule == rule);
}

void check_refused(const DrawnPage& page, const std::string& cause = "a line break inside") {
  BOOST_TEST(mentions(reading_of(page), cause));
}

Glyph& end_of_first_line(DrawnPage& page) {
  return *std::ranges::adjacent_find(
      page.glyphs, [](const Glyph& a, const Glyph& b) { return a.origin.y != b.origin.y; });
}

/// A cell in which the first line leaves so many ems free.
DrawnPage in_cell(const Strings& lines, double free, const std::string& producer = unknown) {
  return literal_page(lines, producer, width_of(from_utf8(lines.front())) + free);
}

DrawnPage tagged(const Strings& lines, bool node_to_a_line) {
  DrawnPage page = literal_page(lines, "Skia/PDF");
  for (Glyph& glyph : page.glyphs) {
    glyph.text_node = node_to_a_line ? static_cast<int>(glyph.origin.y) : 0;
  }
  return page;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(reading_break_rules)

BOOST_AUTO_TEST_CASE(the_manual_lists_the_rules_in_their_order) {
  Strings in_code{std::string(field_value_rule)};
  for (const BreakRule& rule : break_rules()) {
    in_code.emplace_back(rule.name);
  }
  const std::string manual = read_file(source_path("docs/line-breaks.md"));
  const std::regex row(R"(\n\| `([a-z-]+)` \| [^|]+\. \| [^|]+ \|)");
  Strings in_manual;
  for (std::sregex_iterator at(manual.begin(), manual.end(), row), end; at != end; ++at) {
    in_manual.push_back((*at)[1]);
  }
  BOOST_TEST(in_manual == in_code, boost::test_tools::per_element());
}

BOOST_AUTO_TEST_CASE(field_value) {
  DrawnPage page = literal_page({"[[qr:North Gate", "Dock 4]]"});
  page.fields = {{U"[[qr:North Gate\nDock 4]]", rect_of(page.size)}};
  for (Glyph& glyph : page.glyphs) {
    glyph.field = 0;
  }
  check_rule("field-value", page, "North Gate\nDock 4");
}

BOOST_AUTO_TEST_CASE(added_hyphen) {
  DrawnPage page = literal_page({"[[qr wrap=space:the ware-", "house]]"});
  end_of_first_line(page).added_hyphen = true;
  end_of_first_line(page).text.clear();
  check_rule("added-hyphen", page, "the warehouse");
  check_rule("added-hyphen", literal_page({"[[qr:the ware\u00AD", "house]]"}, "Typst 0.15.1"),
             "the warehouse");
}

BOOST_AUTO_TEST_CASE(wrap_option) {
  check_rule("wrap-option", literal_page({"[[qr wrap=space:ab", "cd]]"}), "ab cd");
  check_rule("wrap-option", literal_page({"[[qr wrap=newline:ab ", "  cd]]"}), "ab\n  cd");
  check_rule("wrap-option", literal_page({"[[qr hex:41", "42]]"}), "AB");
  check_rule("wrap-option", literal_page({"[[qr wrap=space:pre-", "and post-op]]"}, "FPDF"),
             "pre- and post-op");
  check_refused(literal_page({"[[qr wrap=space:heat-", "treated]]"}, "FPDF"), "from its word");
}

BOOST_AUTO_TEST_CASE(actual_text) {
  DrawnPage page = literal_page({"[[qr:ABCDEFGH", "1234]]"});
  for (Glyph& glyph : page.glyphs) {
    glyph.actual_text = 0;
  }
  check_rule("actual-text", page, "ABCDEFGH1234");
  end_of_first_line(page).text += U"\n";
  check_rule("actual-text", page, "ABCDEFGH\n1234");
}

BOOST_AUTO_TEST_CASE(link_target) {
  DrawnPage page = literal_page({"[[qr:https://example.com/by-", "tag]]"}, "pdfTeX");
  page.links = {U"https://example.org/", U"https://example.com/by-tag"};
  check_rule("link-target", page, "https://example.com/by-tag");
  page.links = {U"https://example.com/bytag"};
  check_refused(page, "typed or added");
}

BOOST_AUTO_TEST_CASE(drawn_space) {
  check_rule("kept-spaces", in_cell({"[[qr:pump and valve- ", "spares]]"}, 1),
             "pump and valve- spares");
  check_refused(literal_page({"[[qr:pump and valve", "  spares]]"}));
  check_refused(literal_page({"[[qr:pump and valve ", "spares]] "}));
  // Some applications add a space to every line.
  check_refused(in_cell({"[[qr:https://example.com/as ", "set]]"}, 0));
}

BOOST_AUTO_TEST_CASE(uuid) {
  check_rule("uuid", literal_page({"[[qr:3f2b8c1e-9dfa-", "ce7b-a6c5-0b1d2e3f4a5b]]"}, "pdfTeX"),
             "3f2b8c1e-9dfa-ce7b-a6c5-0b1d2e3f4a5b");
}

BOOST_AUTO_TEST_CASE(doubtful_hyphen) {
  const Strings lines{"[[qr:https://ex-", "ample.com]]"};
  for (const char* producer : {unknown, "groff", "Mozilla Firefox"}) {
    check_refused(literal_page(lines, producer), R"(ex-ample." or ")");
  }
  check_rule("url", literal_page(lines, "FPDF"), "https://ex-ample.com");
  check_refused(literal_page({"[[qr:https://ex\u2010", "ample.com]]"}, "WeasyPrint"), "or added");
  check_refused(literal_page({"[[qr:to the receiv-", "ing desk]]"}, "cairo"), "or added");
  check_refused(literal_page({"[[qr wrap=space:laborato-", "ry]]"}), "or added");

  const Strings joined{"[[qr wrap=join:https://ex-", "ample.com]]"};
  check_refused(literal_page(joined, "groff"), "or added");
  BOOST_TEST(request_on(literal_page(joined)).warnings.size() == 1U);
}

BOOST_AUTO_TEST_CASE(vcard) {
  check_rule("vcard", literal_page({"[[qr:BEGIN:VCARD", "FN:Example Depot North", "END:VCARD]]"}),
             "BEGIN:VCARD\nFN:Example Depot North\nEND:VCARD");
  check_refused(literal_page({"[[qr escape:BEGIN:VCARD\\nF", "N:Depot]]"}));
}

BOOST_AUTO_TEST_CASE(wifi) {
  check_rule("wifi", literal_page({"[[qr:WIFI:T:WPA;S:Depot;", "P:k3y;;]]"}),
             "WIFI:T:WPA;S:Depot;P:k3y;;");
  const std::string message = reading_of(in_cell({"[[qr:WIFI:P:hunter;S:depot", "guest;;]]"}, 0));
  BOOST_TEST(mentions(message, "could be nothing or a space; add"));
}

BOOST_AUTO_TEST_CASE(json) {
  check_rule("json", literal_page({R"([[qr:{"id":4200,)", R"("b":"A"}]])"}),
             R"({"id":4200,"b":"A"})");
  check_refused(literal_page({R"([[qr:{"id": 4200,)", R"("b": "A"}]])"}));
}

BOOST_AUTO_TEST_CASE(url) {
  check_rule("url", literal_page({"[[qr:example.com/stock/north_", "hall]]"}, "pdfTeX"),
             "example.com/stock/north_hall");
  check_rule("url", in_cell({"[[qr:https://example.com/docu", "ments]]"}, 0.2),
             "https://example.com/documents");
  check_refused(in_cell({"[[qr:https://example.com/a", "Pump]]"}, 2));
  check_refused(in_cell({"[[qr:https://example.com/", "LOT7]]"}, 9));
}

BOOST_AUTO_TEST_CASE(joining_mark) {
  check_rule("joining-mark", literal_page({"[[qr:Part 7781-", "B]]"}), "Part 7781-B");
  check_rule("joining-mark", literal_page({"[[qr:lot 2026/", "04]]"}), "lot 2026/04");
  check_rule("no-room", in_cell({"[[qr:a garden hose --", "green]]"}, 2), "a garden hose -- green");
  check_refused(in_cell({"[[qr:a jar w/", "lid]]"}, 1));
}

BOOST_AUTO_TEST_CASE(unspaced_data) {
  check_rule("no-room", in_cell({"[[qr:lot.17;bin.4;", "qty.9]]"}, 1), "lot.17;bin.4;qty.9");
  check_refused(in_cell({"[[qr:lot.17.bin.4;", "qty.9]]"}, 1));
}

BOOST_AUTO_TEST_CASE(spaced_comma) {
  check_rule("no-room", in_cell({"[[qr:Part 7, rev B,", "Qty 9]]"}, 0), "Part 7, rev B, Qty 9");
  check_refused(in_cell({"[[qr:Part 7,rev B,", "qty 9]]"}, 0));
}

BOOST_AUTO_TEST_CASE(room_for_word) {
  check_rule("room-for-word", literal_page({"[[qr:Depot", "12 Long Sample Street]]"}),
             "Depot\n12 Long Sample Street");
  // One long word may overflow its box, and then says nothing of the room in it.
  check_refused(
      literal_page({"[[qr:see the", "manual at", "example.com/manuals/pumps/4417]]"}, "Qt "));
  // Balanced lines, or a number kept with its unit.
  check_refused(literal_page({"[[qr:keep it all below", "8 degrees or so, fine]]"}));
  check_refused(literal_page({"[[qr:Depot", "", "12 Long Sample Street]]"}), "escape");
  check_refused(literal_page({"[[qr wrap=newline:a", "b", "", "c]]"}), "escape");
}

BOOST_AUTO_TEST_CASE(room_in_cell) {
  const Strings lines{"[[qr:12 Long Sample Street", "Sampletown]]"};
  check_rule("room-in-cell", in_cell(lines, 9), "12 Long Sample Street\nSampletown");
  check_refused(literal_page(lines));
  check_refused(in_cell({"[[qr:keep this side", "up]]"}, 9));
  check_rule("room-in-cell", literal_page(lines, "GNU Enscript"),
             "12 Long Sample Street\nSampletown");
}

BOOST_AUTO_TEST_CASE(ragged_line) {
  const Strings lines{"[[qr:WIFI:T:WPA;S:Depot", "Guest;P:k3y;;]]"};
  check_rule("ragged-line", in_cell(lines, 2), "WIFI:T:WPA;S:Depot Guest;P:k3y;;");
  check_refused(in_cell(lines, 0.3));
  // Cut after every 16 characters.
  check_refused(literal_page({"[[qr:fill it til", "l the mmmmmm wwa", "ter stops]]"}, unknown, 11));
}

BOOST_AUTO_TEST_CASE(long_code) {
  check_rule("long-code", in_cell({"[[qr:SN2026X00441", "7B7781]]"}, 0.2), "SN2026X004417B7781");
  check_refused(literal_page({"[[qr:SN2026X00441", "7B7781]]"}));
}

BOOST_AUTO_TEST_CASE(tagged_text) {
  check_rule("tagged-text", tagged({"[[qr:keep this side", "up]]"}, false), "keep this side up");
  check_rule("tagged-text", tagged({"[[qr:to", "do list for today", "none]]"}, true),
             "to\ndo list for today\nnone");
  check_refused(tagged({"[[qr:keep this side", "up]]"}, true));
}

BOOST_AUTO_TEST_CASE(kept_spaces) {
  check_rule("kept-spaces", literal_page({"[[qr:pump and valve ", "spares]]"}, "PDFKit"),
             "pump and valve spares");
  check_rule("kept-spaces", in_cell({"[[qr:Depot North Gate", "Sampletown]]"}, 2, "PDFKit"),
             "Depot North Gate\nSampletown");
  check_refused(in_cell({"[[qr:pump and valve", "spares]]"}, 2, "pdf-lib"));
  check_refused(literal_page({"[[qr:pump and valve", "spares]]"}, "LibreOffice"));

  check_refused(literal_page({"[[qr:Jane Doe ", "14 Mill Lane ", "Leeds]]"}, "LibreOffice"));
  check_refused(in_cell({"[[qr:ASSET-2026-000417", "Dell Latitude]]"}, 0.2, "LibreOffice"));

  // Where it justifies, it draws no spaces at all.
  DrawnPage gaps = in_cell({"[[qr:Pump Seal Kit", "Large]]"}, 2, "PDFKit");
  std::erase_if(gaps.glyphs, [](const Glyph& glyph) { return glyph.text == U" "; });
  check_refused(gaps);
}

BOOST_AUTO_TEST_CASE(whole_words) {
  const Strings lines{"[[qr:WIFI:T:WPA;S:Our Depot", "Guest;;]]"};
  check_rule("whole-words", in_cell(lines, 0.1, "FPDF"), "WIFI:T:WPA;S:Our Depot Guest;;");
  check_refused(in_cell(lines, 0.1));
}

BOOST_AUTO_TEST_CASE(no_room) {
  check_rule("no-room", in_cell({"[[qr:keep this side", "upright]]"}, 2), "keep this side upright");
  check_rule("no-room",
             literal_page({"[[qr:Keep this side up and", "store below eight", "degrees]]"}),
             "Keep this side up and store below eight degrees");
  check_refused(literal_page({"[[qr:keep this side", "upright]]"}),
                R"(or a typed line break ("s sideuprigh" or "s side uprigh" or "s side\nuprigh"))");
  check_refused(in_cell({"[[qr:Depot North Gate", "Sampletown]]"}, 2));
}

BOOST_AUTO_TEST_CASE(text_beside_a_wrapped_line_is_no_part_of_it) {
  DrawnPage page = literal_page({"Checked by goods in"}, "LibreOffice");
  for (Glyph& glyph : page.glyphs) {
    glyph.origin.x += 90;
  }
  const DrawnPage markup = literal_page({"[[qr:pump and ", "spares]]"});
  page.glyphs.insert(page.glyphs.end(), markup.glyphs.begin(), markup.glyphs.end());
  BOOST_TEST(reading_of(page) == "pump and spares");
}

BOOST_AUTO_TEST_SUITE_END()
