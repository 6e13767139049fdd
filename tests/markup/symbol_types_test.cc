// The tags beside qr: their payloads, options, sizes and captions.
#include <fmt/core.h>

#include "common/strings.h"
#include "support/jobs.h"
#include "support/pdf.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

Label label_of(const std::string& job, const std::string& options = "",
               const std::string& model = default_model) {
  return labels_of(job, options, model).at(0);
}

std::string warnings_of(const std::string& job) { return warnings_on(label_of(job)); }

/// The ink of the block that lies under the symbol.
DotRect caption_of(const Label& label) {
  DotRect below = label.symbols.at(0).with_quiet_zone;
  below.top = label.symbols[0].area.bottom;
  return inked_area(label.dots, below);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(markup_symbol_types)

BOOST_AUTO_TEST_CASE(a_payload_is_never_changed_to_suit) {
  for (const auto& [markup, reason] : std::vector<std::pair<std::string, std::string>>{
           {"code39:AB-c1", "character 4 of the payload is \"c\""},
           {"code39:*AB*", "character 1 of the payload is \"*\""},
           {"code128:Köln", "character 2 of the payload is \"ö\" (U+00F6)"},
           {"code128 hex:41E9", "character 2 of the payload is the byte E9"},
           {"ean13:4006381333932", "check digit 2, but its other digits give 1"},
           {"ean13:40063813339", "has 11 digits"},
           {"ean13:400638133393+12", "character 13"},
           {"ean8:123", "has 3 digits"},
           {"upca:0 3600029145", "character 2 of the payload is a space"},
           {"itf14:540014128876", "has 12 digits"},
           {"microqr:Köln", "cannot declare a character set"},
           {"datamatrix gs1:(01)09506000134353", "check digit 3"},
           {"code128 gs1:ABC", "must start with an identifier"},
           {"rmqr:" + std::string(200, 'a'), "too long for rMQR"},
           {"code128:" + std::string(300, 'a'), "too long for Code 128"},
           {"qr split=4:abc", "fewer characters"}}) {
    BOOST_TEST(mentions(refusal_of("[[" + markup + "]]"), reason));
  }
}

BOOST_AUTO_TEST_CASE(an_option_without_a_meaning_is_an_error) {
  for (const char* markup :
       {"code128 ec=H", "datamatrix ec=H", "datamatrix mask=1", "qr height=5mm", "aztec gs1",
        "code39 gs1", "microqr split=2", "pdf417 version=2", "code128 charset=utf8"}) {
    BOOST_TEST(mentions(refusal_of(fmt::format("[[{}:12]]", markup)), "has no meaning for"));
  }
  BOOST_TEST(mentions(refusal_of("[[microqr ec=H:1]]"), "levels L, M and Q"));
  BOOST_TEST(mentions(refusal_of("[[rmqr ec=L:1]]"), "levels M and H"));
  BOOST_TEST(label_of("[[microqr:1]] [[rmqr:1]] [[code128:1]]", "QRLevel=H").symbols.size() == 3U);
}

BOOST_AUTO_TEST_CASE(what_printed_as_text_without_a_colon_still_does) {
  for (const char* text :
       {"[[Aztec calendar]]", "[[PDF417]]", "[[code128 A1]]", "[code128:A1]", "[[ean-13:1]]"}) {
    BOOST_TEST(label_of(text).symbols.empty());
    BOOST_TEST(mentions(warnings_of(text), "prints as text"));
  }
}

BOOST_AUTO_TEST_CASE(each_has_the_quiet_zone_of_its_standard_and_covers_nothing) {
  struct Row {
    const char* markup;
    int left;
    int right;
    int above;
  };
  for (const auto& [markup, left, right, above] : {Row{"microqr:1", 2, 2, 2},
                                                   {"rmqr:1", 2, 2, 2},
                                                   {"datamatrix:1", 1, 1, 1},
                                                   {"pdf417:1", 2, 2, 2},
                                                   {"code128:12", 10, 10, 0},
                                                   {"code39:12", 10, 10, 0},
                                                   {"ean13:400638133393", 11, 7, 0},
                                                   {"ean8:9638507", 7, 7, 0},
                                                   {"upca:03600029145", 9, 9, 0},
                                                   {"itf14:1540014128876", 10, 10, 0}}) {
    BOOST_TEST_INFO_SCOPE(markup);
    const std::string frame = "3 w 20 30 170 70 re S ";
    const Label label =
        label_of(pdf(frame + text_at(24, 90, fmt::format("[[{}]]", markup), 5)), "QRSize=Fill");
    const StampedSymbol& symbol = label.symbols.at(0);
    const int module = symbol.module.value;
    const DotRect& area = symbol.area;
    const DotRect zone{area.left - left * module, area.top - above * module,
                       area.right + right * module, area.bottom + above * module};
    BOOST_TEST(ink_in(label.dots, zone) == ink_in(label.dots, area));
    BOOST_TEST(ink_on(label.dots) - ink_in(label.dots, symbol.with_quiet_zone) ==
               ink_on(dots_of(pdf(frame))));
    BOOST_TEST(inked_area(label.dots).contains(symbol.with_quiet_zone));
  }
}

BOOST_AUTO_TEST_CASE(size_is_the_width_of_a_linear_code_and_height_that_of_its_bars) {
  const StampedSymbol symbol =
      label_of("[[code128 size=45mm height=12mm:SN-000417]]").symbols.at(0);
  BOOST_TEST(symbol.area.width() ==
             3 * 112);  // Start, three letters, a switch, three pairs, check, stop.
  BOOST_TEST(symbol.area.height() == 96);
  BOOST_TEST(mentions(refusal_of("[[code128:ABCDEFGHIJKLMNOP]]", "media=30x30mm"), "57.9 mm wide"));
  BOOST_TEST(mentions(refusal_of("[[code128 module=100:A]]"), "mm wide"));
  BOOST_TEST(
      mentions(refusal_of("[[code128 height=40mm:A]]", "media=50x25mm"), "fits with height="));
}

BOOST_AUTO_TEST_CASE(linear_codes_share_the_height) {
  const Label label =
      label_of(Pdf{{{text_at(8, 62, "[[code128:AAAA1]]") + text_at(8, 42, "[[code128:BBBB2]]") +
                         text_at(8, 22, "[[code128:CCCC3]]"),
                     {144, 72}}}}
                   .bytes(),
               "media=2x1in");
  BOOST_TEST_REQUIRE(label.symbols.size() == 3U);
  BOOST_TEST(label.symbols[0].area.bottom < label.symbols[1].area.top);
  BOOST_TEST(label.symbols[1].area.bottom < label.symbols[2].area.top);
  CHECK_LIST(texts_on(label.dots), {"AAAA1", "BBBB2", "CCCC3"});
}

BOOST_AUTO_TEST_CASE(doubtful_symbols_warn) {
  BOOST_TEST(mentions(warnings_of("[[ean13 module=2:400638133393]]"), "0.264 mm that GS1 asks"));
  BOOST_TEST(mentions(warnings_of("[[itf14 module=3:1540014128876]]"), "0.495 mm that GS1 asks"));
  BOOST_TEST(mentions(warnings_of("[[code128 gs1 module=3:(00)106141411234567897]]"), "0.495 mm"));
  BOOST_TEST(mentions(warnings_of("[[code128 module=1:A]]"), "hard to scan"));
  BOOST_TEST(mentions(warnings_of("[[code39:A+B]]"), "Full ASCII"));
  BOOST_TEST(mentions(warnings_of(R"([[aztec escape:A\x1DBC]])"), "FNC1"));
  BOOST_TEST(warnings_of("[[ean13:400638133393]] [[code128 module=2:A]]").empty());
}

BOOST_AUTO_TEST_CASE(tape_gets_the_shape_that_suits_and_advice_on_the_type) {
  const char* model = "brother-pt-p700";
  const std::string refusal = refusal_of("[[qr:SW1-07]]", "media=9mm", model);
  for (const char* tag : {"microqr", "rmqr", "datamatrix"}) {
    BOOST_TEST(mentions(refusal, fmt::format("the tag {}", tag)));
    BOOST_TEST(label_of(fmt::format("[[{}:SW1-07]]", tag), "media=9mm", model).symbols.size() ==
               1U);
  }
  BOOST_TEST(
      !mentions(refusal_of("[[qr:https://example.com/a/42]]", "media=9mm", model), "microqr"));
  BOOST_TEST(mentions(refusal_of("[[qr caption:12345]]", "media=9mm", model), "media=18mm"));
  BOOST_TEST(mentions(refusal_of("[[qr ec=H:SW1-07]]", "media=9mm", model), "without the options"));
  BOOST_TEST(!mentions(refusal_of("[[qr size=6mm:12345]]", "media=6mm", model), "smaller size"));
  const StampedSymbol flat =
      label_of("[[rmqr:https://example.com/a/42]]", "media=9mm", model).symbols.at(0);
  BOOST_TEST(flat.height.value == 7 * flat.module.value);
  const StampedSymbol tall =
      label_of("[[rmqr:https://example.com/a/42]]", "media=25x25mm").symbols.at(0);
  BOOST_TEST(tall.width.value == 43 * tall.module.value);
}

BOOST_AUTO_TEST_CASE(a_caption_has_one_size_for_payloads_of_one_length) {
  // The second is far shorter in Code 128, which packs digits in pairs.
  for (const char* options : {"media=4x2in", "media=50x25mm"}) {
    const Label letters = label_of("[[code128 caption:8B8B8B8B88]]", options);
    const Label digits = label_of("[[code128 caption:8888888888]]", options);
    BOOST_TEST(caption_of(letters).width() > 50);
    BOOST_TEST(caption_of(letters).width() == caption_of(digits).width());
    BOOST_TEST(caption_of(letters).height() == caption_of(digits).height());
  }
  BOOST_TEST(!caption_of(label_of("[[datamatrix caption:550e8400-e29b-41d4-a716-446655440000]]",
                                  "media=30x20mm"))
                  .empty());
  BOOST_TEST(caption_of(label_of("[[code128:88]]")).empty());
  BOOST_TEST(caption_of(label_of("[[ean13 caption=off:400638133393]]")).empty());
}

BOOST_AUTO_TEST_CASE(a_caption_breaks_only_between_words_and_fields) {
  const auto lines = [](const std::string& payload, bool gs1) {
    std::set<std::string> all;
    for (const Caption& caption :
         caption_choices({{payload}, 0, "", SymbolType::DataMatrix, gs1}, {20}, {72})) {
      for (const std::u32string& line : caption.lines) {
        all.insert(to_utf8(line));
      }
    }
    return Strings(all.begin(), all.end());
  };
  CHECK_LIST(lines("SN-000417-XYZ", false), {"SN-000417-XYZ"});
  CHECK_LIST(lines("Freezer seventeen", false), {"Freezer", "Freezer seventeen", "seventeen"});
  CHECK_LIST(lines("(17)290131(10)A1", true), {"(10)A1", "(17)290131", "(17)290131(10)A1"});
}

BOOST_AUTO_TEST_CASE(ean_has_long_guard_bars_and_its_first_digit_outside) {
  const Label label = label_of("[[ean13 module=3:400638133393]]");
  const DotRect area = label.symbols.at(0).area;
  for (const int guard : {0, 2, 46, 48, 92, 94}) {
    BOOST_TEST(
        label.dots.is_all(DotRect{0, 0, 3, 15}.moved(area.left + 3 * guard, area.bottom), true));
  }
  BOOST_TEST(
      label.dots.is_all({area.left + 9, area.bottom, area.left + 135, area.bottom + 2}, false));
  BOOST_TEST(caption_of(label).left < area.left - 9);
}

BOOST_AUTO_TEST_CASE(split_gives_parts_of_one_size_that_a_scanner_finds) {
  const std::string payload = "Grüße aus Köln, 0123456789, and some more text";
  for (const char* options : {"media=4x2in", "media=50x50mm"}) {
    const Label label = label_of("[[qr split=4:" + payload + "]]", options);
    std::string joined;
    for (const StampedSymbol& part : label.symbols) {
      BOOST_TEST(part.area.width() == label.symbols[0].area.width());
      joined += scan_of(part, label.dots).value().text;
    }
    BOOST_TEST(joined == payload);
    BOOST_TEST(payloads_on(label.dots).size() == 4U);
  }
}

BOOST_AUTO_TEST_SUITE_END()
