// How text jobs are laid out: plain text, the queue's options for it, and Markdown.
#include <fmt/core.h>

#include "support/jobs.h"
#include "support/pdf.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

Label label_of(const std::string& job, const std::string& options = "",
               const std::string& model = default_model) {
  const std::vector<Label> labels = labels_of(job, options, model);
  BOOST_TEST(labels.size() == 1U);
  return labels.at(0);
}

Label markdown(const std::string& job, const std::string& options = "",
               const std::string& model = default_model) {
  return label_of(job, "TextStyle=Markdown " + options, model);
}

int off_centre(const DotRect& area, const Bitmap& label) {
  return std::abs(area.left + area.right - label.width()) / 2;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(input_text_style)

BOOST_AUTO_TEST_CASE(the_symbol_shrinks_before_a_word_is_split) {
  for (const char* size : {"30x30mm", "40x30mm", "32x25mm"}) {
    for (const char* serial : {"SN-000001", "SN-A00001"}) {
      BOOST_TEST_INFO_SCOPE(size << ' ' << serial);
      const Label label =
          label_of(fmt::format("[[qr:{0}]]\n{0}\n", serial), fmt::format("media={}", size));
      BOOST_TEST_REQUIRE(lines_of_ink(label).size() == 1U);
      BOOST_TEST(lines_of_ink(label)[0].top > label.symbols.at(0).area.bottom);
    }
  }
}

BOOST_AUTO_TEST_CASE(captions_stay_by_their_codes_or_in_the_order_typed) {
  const Label cafe = label_of("Corner Cafe\n[[qr:A]]\nWi-Fi\n[[qr:B]]\nMenu\n");
  const std::vector<DotRect> lines = lines_of_ink(cafe);
  BOOST_TEST_REQUIRE(lines.size() == 3U);
  for (std::size_t i = 0; i < 2; ++i) {
    BOOST_TEST(lines[i].bottom < cafe.symbols.at(i).area.top);
    BOOST_TEST(lines[i + 1].top > cafe.symbols.at(i).area.bottom);
  }

  std::string seven;
  for (const char letter : std::string("HHHHHHH")) {
    seven += fmt::format("{0} [[qr:{0}]]\n", letter);
  }
  const Label grid = label_of(seven, "media=50x25mm");
  const DotRect first = grid.symbols.at(0).area;
  const DotRect second = grid.symbols.at(1).area;
  const DotRect letter = inked_area(grid.dots, {first.right, first.top, second.left, first.bottom});
  BOOST_TEST(letter.left - first.right > 1.2 * (second.left - letter.right));

  // Blank lines on both sides of a caption say nothing of where it belongs.
  BOOST_TEST((dots_of("A\n\n[[qr:A]]\n\nB\n\n[[qr:B]]") == dots_of("A\n[[qr:A]]\nB\n[[qr:B]]")));
}

BOOST_AUTO_TEST_CASE(a_receipts_columns_hold_above_its_code) {
  const Label label = label_of("Item\t5\nEspresso\t\t5\nOrange juice large\t5\n[[qr:x]]\n", "",
                               "generic-escpos-80mm");
  const std::vector<DotRect> lines = lines_of_ink(label);
  BOOST_TEST_REQUIRE(lines.size() == 3U);
  BOOST_TEST(lines[0].right == lines[2].right);
  BOOST_TEST(lines[1].right == lines[2].right);
  BOOST_TEST(lines[2].bottom < label.symbols.at(0).area.top);
}

BOOST_AUTO_TEST_CASE(text_that_spills_warns_or_fails) {
  const std::string tube =
      "S-0042 Plasma EDTA\n2026-03-01 14:22\nStudy ABC-123\nAliquot 2 of 4\n[[qr:S-0042]]";
  BOOST_TEST(
      mentions(warnings_on(labels_of(tube, "media=25x10mm").at(0)), "spills onto the next label"));
  BOOST_TEST(mentions(refusal_of("a\f" + tube, "media=25x10mm TextOverflow=Error"),
                      "Label 2: the text does not fit"));
  BOOST_TEST(refusal_of(tube, "TextOverflow=Error").empty());
  for (const Label& piece : labels_of(repeated("Port 7\n", 6), "media=12mm", "brother-pt-p700")) {
    BOOST_TEST(piece.dots.height() < 300);
  }
}

BOOST_AUTO_TEST_CASE(an_indent_is_no_line_and_colour_codes_are_dropped) {
  const Label indented = label_of("      FLOUR\n[[qr:https://example.com/s/4B]]", "TextSize=72pt");
  BOOST_TEST(lines_of_ink(indented).at(0).top < 80);
  BOOST_TEST(lines_of_ink(indented).at(0).left > 100);
  BOOST_TEST((dots_of("\x1B[1;31mAsset 1\x1B(B\x1B[0m\n[[qr:A]]") == dots_of("Asset 1\n[[qr:A]]")));
}

BOOST_AUTO_TEST_CASE(text_and_symbols_can_be_centred_and_fill_the_label) {
  const Label code = label_of("FLOUR\n[[qr align=center:4B]]");
  BOOST_TEST(off_centre(code.symbols.at(0).area, code.dots) <= 1);
  const Label both = label_of("FLOUR\n[[qr:4B]]", "TextAlign=Center TextFit=Fill");
  BOOST_TEST(off_centre(both.symbols.at(0).area, both.dots) <= 1);
  BOOST_TEST(off_centre(lines_of_ink(both).at(0), both.dots) <= 8);
  BOOST_TEST(lines_of_ink(both).at(0).width() > 3 * lines_of_ink(code).at(0).width());
  const Label right = label_of("A\nBBBB", "TextAlign=Right");
  BOOST_TEST(lines_of_ink(right).at(0).right > 770);
  BOOST_TEST(label_of("[[qr:A]]", "TextFit=Fill").symbols.at(0).area.width() > 260);
  BOOST_TEST(label_of("[[qr:A]]", "TextFit=Fill QRSize=15mm").symbols.at(0).area.width() <= 120);
}

BOOST_AUTO_TEST_CASE(code_position_overrules_the_order_typed) {
  for (const std::string style : {"Plain", "Markdown"}) {
    const auto places = [&](const char* position) {
      const Label label =
          label_of("Bin 7\n[[qr:7]]",
                   fmt::format("media=60x50mm TextStyle={} CodePosition={}", style, position));
      return std::pair(label.symbols.at(0).area, lines_of_ink(label).at(0));
    };
    BOOST_TEST(places("Left").first.right < places("Left").second.left);
    BOOST_TEST(places("Right").first.left > places("Right").second.right);
    BOOST_TEST(places("Above").first.bottom < places("Above").second.top);
    BOOST_TEST(places("Below").first.top > places("Below").second.bottom);
  }
}

BOOST_AUTO_TEST_CASE(a_font_is_chosen_by_its_family) {
  BOOST_TEST((dots_of("Bin 7", "TextFont=DejaVuSerif") != dots_of("Bin 7")));
  BOOST_TEST((dots_of("Bin 7", "TextFont='dejavu sans'") == dots_of("Bin 7")));
  BOOST_TEST(mentions(refusal_of("a", "TextFont=NoSuchFamily"), "no such font is installed"));
}

BOOST_AUTO_TEST_CASE(centred_markup_in_a_pdf_gives_a_centred_symbol) {
  // Courier has a pitch of 0.6 em.
  const auto centred = [](double y, const std::string& text) {
    return text_at(144 - 2.4 * static_cast<double>(text.size()), y, text, 8, "C");
  };
  for (const char* markup : {"[[qr:A]]", "[[qr:https://example.com/assets/view?id=43]]"}) {
    const Label label = label_of(pdf(centred(125, "Monitor") + centred(110, markup)));
    BOOST_TEST(off_centre(label.symbols.at(0).area, label.dots) <= 1);
  }
  const Label flush = label_of(pdf(text_at(38.4, 125, "Monitor") +
                                   centred(110, "[[qr:https://example.com/assets/view?id=43]]")));
  BOOST_TEST(flush.symbols.at(0).area.left < 120);
}

BOOST_AUTO_TEST_CASE(a_markdown_label_uses_each_size_with_a_heading_that_dominates) {
  for (const auto& [model, size] : {std::pair{default_model, "25x10mm"},
                                    {"brother-pt-p700", "12mm"},
                                    {default_model, "2x1in"},
                                    {"dymo-lw-450", "99010"},
                                    {default_model, "4x6in"}}) {
    BOOST_TEST_INFO_SCOPE(size);
    Label label = markdown("# HELM\nHELM 12\n[[qr:a_b*c_*]]", fmt::format("media={}", size), model);
    CHECK_LIST(payloads_on(label.dots), {"a_b*c_*"});
    const DotRect ink = inked_area(label.dots);
    BOOST_TEST(ink.width() > 0.55 * label.dots.width());
    BOOST_TEST(ink.height() > 0.55 * label.dots.height());
    BOOST_TEST(label.dots.bounds().grown(-4, -4).contains(ink));
    if (model != std::string(default_model)) {  // These are read along their length.
      label.dots.fill(label.symbols.at(0).area, false);
      label.dots = label.dots.turned(3);
      label.symbols.clear();
    }
    const std::vector<DotRect> lines = lines_of_ink(label);
    BOOST_TEST_REQUIRE(lines.size() == 2U);
    BOOST_TEST(lines[0].height() > 1.25 * lines[1].height());
  }
}

BOOST_AUTO_TEST_CASE(markdown_has_emphasis_rules_lists_and_tables) {
  const auto small = [](const std::string& text) { return markdown(text, "TextSize=12pt"); };
  const Bitmap plain = small("Fragile").dots;
  BOOST_TEST(ink_on(small("**Fragile**").dots) > 1.3 * ink_on(plain));
  BOOST_TEST((small("*Fragile*").dots != plain));
  BOOST_TEST((small("*Fragile*").dots == small("_Fragile_").dots));
  BOOST_TEST((small("`Fragile`").dots != plain));
  BOOST_TEST((small("[Fragile](https://example.com/)").dots == plain));
  BOOST_TEST((small("R&amp;D &#x41;").dots == small("R&D A").dots));
  BOOST_TEST(lines_of_ink(small("A\n\n---\nB")).at(1).width() > 700);
  BOOST_TEST((small("- A\n- B").dots == small("* A\n* B").dots));
  BOOST_TEST((small("1. A\n1. B").dots == small("1. A\n2. B").dots));
  const std::vector<DotRect> rows =
      lines_of_ink(small("| A | 0 |\n|---|--:|\n| Bolts | 120 |\n| Nuts M6 | 10 |"));
  BOOST_TEST_REQUIRE(rows.size() == 3U);
  BOOST_TEST(std::abs(rows[1].right - rows[2].right) <= 1);
  BOOST_TEST(
      (small("Bill\n|A|B|\n|-|-:|\n|1|2|").dots == small("Bill\n\n|A|B|\n|---|---:|\n|1|2|").dots));
}

BOOST_AUTO_TEST_CASE(a_title_stands_above_all_the_symbols) {
  const Label label = markdown("# Corner Cafe\n\n## Wi-Fi\n[[qr:a]]\n\n## Menu\n[[qr:b]]");
  BOOST_TEST(label.symbols.at(0).area.top == label.symbols.at(1).area.top);
  BOOST_TEST(lines_of_ink(label).at(0).bottom < label.symbols[0].area.top);
  BOOST_TEST(markdown("# IT-00042\nMonitor\n[[qr:a]]", "", "brother-ql-820nwb").dots.height() <
             500);
}

BOOST_AUTO_TEST_CASE(markdown_opens_nothing_and_loses_no_symbol) {
  const Label picture = markdown("![Logo](/etc/hostname)");
  BOOST_TEST((picture.dots == markdown("Logo").dots));
  BOOST_TEST(mentions(warnings_on(picture), "not drawn"));
  for (const char* text : {"[a]([[qr:A]])", "[a]: [[qr:A]]\n\nb", "``` [[qr:A]]\nb\n```",
                           "|a|\n|-|\n|b|[[qr:A]]|", "`[[qr:A]]`"}) {
    CHECK_LIST(payloads_on(markdown(text).dots), {"A"});
  }
}

BOOST_AUTO_TEST_SUITE_END()
