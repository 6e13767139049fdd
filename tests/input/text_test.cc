#include <fmt/core.h>

#include "common/strings.h"
#include "support/jobs.h"

using namespace qrlabel;
using namespace qrlabel::test;
using namespace std::string_literals;

namespace {

const std::string asset = "Torque wrench\nShelf 4B\nDue 2027-03\n[[qr:https://example.com/a/42]]\n";

std::string utf16(std::string_view text, bool big_endian) {
  std::string bytes;
  for (const char32_t c : from_utf8(text)) {
    bytes += static_cast<char>(big_endian ? c >> 8U : c);
    bytes += static_cast<char>(big_endian ? c : c >> 8U);
  }
  return bytes;
}

Bitmap without_symbol(Bitmap label) {
  label.fill(symbol_on(label).area, false);
  return label;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(input_text)

BOOST_AUTO_TEST_CASE(a_symbol_alone_on_a_tiny_label) {
  CHECK_LIST(payloads_on(dots_of("[[qr:ASN00001]]\n", "PageSize=Custom.25x10mm")), {"ASN00001"});
}

BOOST_AUTO_TEST_CASE(text_stands_beside_the_symbol_on_a_wide_label_and_above_it_on_others) {
  for (const std::string size : {"2x1", "2x2", "4x6"}) {
    BOOST_TEST_INFO_SCOPE(size);
    const Bitmap label = dots_of(asset, "media=" + size);
    CHECK_LIST(payloads_on(label), {"https://example.com/a/42"});
    const PrintedSymbol symbol = symbol_on(label);
    const DotRect text = inked_area(without_symbol(label));
    BOOST_TEST(symbol.module_width >= 6);
    BOOST_TEST(text.height() > 3 * 20);
    BOOST_TEST(label.bounds().grown(-8, -8).contains(text));
    BOOST_TEST((size == "2x1" ? text.right < symbol.area.left : text.bottom < symbol.area.top));
  }
}

BOOST_AUTO_TEST_CASE(long_text_shrinks_and_only_then_goes_on) {
  const std::string line = "HHHH\n";
  BOOST_TEST(labels_of(repeated(line, 16)).size() == 1U);
  const std::vector<Label> labels = labels_of("[[qr:a]]\n" + repeated(line, 40));
  BOOST_TEST_REQUIRE(labels.size() == 3U);
  int lines = 0;
  for (const Label& label : labels) {
    const Bitmap text = label.symbols.empty() ? label.dots : without_symbol(label.dots);
    const auto inked = [&](int y) { return ink_in(text, {0, y, text.width(), y + 1}) > 0; };
    for (int y = 0; y < text.height(); ++y) {
      lines += inked(y) && !inked(y - 1) ? 1 : 0;
    }
  }
  BOOST_TEST(lines == 40);
}

BOOST_AUTO_TEST_CASE(a_form_feed_starts_a_label_and_the_last_one_adds_none) {
  BOOST_TEST(labels_of("a\fb\f\n").size() == 2U);
  BOOST_TEST(labels_of("a\f\fb").size() == 3U);
}

BOOST_AUTO_TEST_CASE(every_way_to_save_a_file_gives_the_same_label) {
  const std::string text = "Größe\n[[qr:äöü €]]\n";
  const Bitmap expected = dots_of(text);
  CHECK_LIST(payloads_on(expected), {"äöü €"});
  for (const std::string& saved : {"\uFEFF" + text, utf16("\uFEFF" + text, false),
                                   utf16("\uFEFF" + text, true), utf16(text, false),
                                   "Gr\xF6\xDF"
                                   "e\r\n[[qr:\xE4\xF6\xFC \x80]]\r\n"s}) {
    BOOST_TEST((dots_of(saved) == expected));
  }
}

BOOST_AUTO_TEST_CASE(a_stray_nul_does_not_make_text_utf16) {
  for (const std::string text : {"Shelf 4B [[qr:abc]]\n", "Shelf 4 [[qr:abc]]\n",
                                 "Gr\xF6\xDF\x65 [[qr:a]]", "Größe", "ab"}) {
    BOOST_TEST((dots_of(text + '\0') == dots_of(text)), text);
  }
  BOOST_TEST((dots_of("[[qr:a]]" + std::string(500, '\0')) == dots_of("[[qr:a]]")));
  BOOST_TEST(
      mentions(refusal_of("a\fShelf\n[[qr:a\0b]]"s), "Label 2: line 2 of the text holds a NUL"));
  BOOST_TEST(mentions(refusal_of("\0Shelf 4B."s), "NUL"));
  for (const char* text : {"a", "Bin 7\n", "東京\n", "Полка 7"}) {
    BOOST_TEST((dots_of(utf16(text, false)) == dots_of(text)), text);
    BOOST_TEST((dots_of(utf16(text, true)) == dots_of(text)), text);
  }
}

BOOST_AUTO_TEST_CASE(a_guess_at_the_encoding_warns_if_a_payload_depends_on_it) {
  BOOST_TEST(mentions(labels_of("[[qr:\xE4]]").at(0).warnings.at(0), "TextEncoding"));
  BOOST_TEST(labels_of("\xE4 [[qr:a]]").at(0).warnings.empty());
  const Label named = labels_of("[[qr:\xE4\xE0]]", "TextEncoding=Windows-1251").at(0);
  CHECK_LIST(payloads_on(named.dots), {"да"});
  BOOST_TEST(named.warnings.empty());
  BOOST_TEST(mentions(refusal_of("[[qr:\xE4]]", "TextEncoding=UTF-8"), "not valid UTF-8"));
  BOOST_TEST(mentions(refusal_of("a", "TextEncoding=Martian"), "TextEncoding cannot be"));
}

BOOST_AUTO_TEST_CASE(other_scripts_have_glyphs_of_their_own) {
  for (const auto& [one, other] : {std::pair{"東", "京"}, {"ש", "ל"}, {"ก", "ข"}, {"क", "ख"}}) {
    BOOST_TEST((dots_of(one) != dots_of(other)), one);
  }
}

BOOST_AUTO_TEST_CASE(few_lines_are_set_larger_than_many_unless_a_size_is_chosen) {
  const auto width = [](int lines, const std::string& options) {
    return inked_area(dots_of(repeated("Harbour Road\n", lines), "media=4x6in " + options)).width();
  };
  BOOST_TEST(width(3, "") > 1.7 * width(9, ""));
  BOOST_TEST(width(3, "TextSize=28pt") == width(9, "TextSize=28"));
  BOOST_TEST(width(3, "TextSize=28pt") > width(3, ""));
  BOOST_TEST(width(3, "TextSize=6pt") < 0.6 * width(9, ""));
  BOOST_TEST(mentions(refusal_of("a", "TextSize=2pt"), "6pt to 200pt"));
}

BOOST_AUTO_TEST_CASE(columns_made_with_spaces_stay_lined_up) {
  const auto misalignment = [](const std::string& text) {
    const Bitmap label = dots_of(text, "TextSize=12pt");
    const DotRect ink = inked_area(label);
    const int middle = ink.top + ink.height() / 2;
    Bitmap upper = label;
    Bitmap lower = label;
    upper.fill({0, middle, label.width(), label.height()}, false);
    lower.fill({0, 0, label.width(), middle}, false);
    return std::abs(inked_area(upper).right - inked_area(lower).right);
  };
  BOOST_TEST(misalignment("WWWW   12.50\niii     2.50") == 0);
  BOOST_TEST(misalignment("iii:     50\nWWWWWWW: 50") == 0);
  BOOST_TEST(misalignment("WWWW 50\niiii 50") > 40);
  BOOST_TEST(misalignment("  WWWW\n  iiii") > 40);
}

BOOST_AUTO_TEST_SUITE_END()
