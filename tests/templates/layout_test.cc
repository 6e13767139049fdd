// Where values and symbols stand on the labels of a batch.
#include <fmt/core.h>

#include "support/jobs.h"
#include "support/pdf.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

Label filled(const std::string& content, const std::string& value,
             const std::string& options = "") {
  return labels_of(batch_of(pdf(content), std::nullopt, {{"v", value}}), options).at(0);
}

DotRect ink_of(const std::string& content, const std::string& value) {
  return inked_area(filled(content, value).dots);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(templates_layout)

BOOST_AUTO_TEST_CASE(a_batch_has_one_layout_and_only_a_long_value_is_smaller) {
  const std::string data = "name,url\nHE,a\nHEEL LIFT,https://example.com/a/42\nHELM,ab\n" +
                           repeated("HILL ", 9) + ",abc\n";
  const std::string in_pdf = pdf(text_at(10, 110, "{{name}}", 20) + text_at(10, 60, "THE", 12) +
                                 text_at(190, 125, "[[qr:{{url}}]]"));
  for (const auto& [design, options] : std::vector<std::pair<std::string, std::string>>{
           {"# {{name}}\nTHE\n[[qr:{{url}}]]", "TextStyle=Markdown media=2x1in"},
           {"{{name}}\nTHE\n[[qr:{{url}}]]", "media=3x1in"},
           {in_pdf, ""}}) {
    BOOST_TEST_INFO_SCOPE(options);
    const std::vector<Label> labels = labels_of(batch_of(design, data), options);
    BOOST_TEST_REQUIRE(labels.size() == 4U);
    const std::vector<DotRect> first = lines_of_ink(labels[0]);
    for (const Label& label : labels) {
      const std::vector<DotRect> lines = lines_of_ink(label);
      BOOST_TEST(label.symbols.at(0).area == labels[0].symbols.at(0).area);
      BOOST_TEST(symbol_on(label.dots).quiet_zone_clear);
      BOOST_TEST(lines.back().width() == first.back().width());
      BOOST_TEST((label.number == 4 ? lines[0].height() < first[0].height()
                                    : lines[0].height() == first[0].height()));
    }
  }
}

BOOST_AUTO_TEST_CASE(a_payload_that_has_no_room_fails_alone) {
  const std::vector<Label> labels =
      labels_of(batch_of("[[qr:{{a}}]]", "a\nx\n" + std::string(400, 'y') + "\nz\n"),
                "media=25x10mm QROnError=Mark");
  BOOST_TEST(symbol_on(labels.at(0).dots).version == 1);
  BOOST_TEST(mentions(labels.at(1).errors.at(0), "row 3"));
  BOOST_TEST(labels.at(2).errors.empty());
}

BOOST_AUTO_TEST_CASE(a_line_whose_values_are_empty_is_left_out) {
  const auto lines = [](const std::string& design) {
    return lines_of_ink(labels_of(batch_of(design, "a,b\nH,\n")).at(0));
  };
  BOOST_TEST((lines("{{a}}\n{{b}}\nTel {{c?}}\nH") == lines("{{a}}\nH")));
  BOOST_TEST(lines("{{a}}\nTel {{b}}\nH").size() == 3U);
  BOOST_TEST((lines("{{b}} {{a}}") == lines("{{a}}")));
}

BOOST_AUTO_TEST_CASE(in_a_pdf_a_value_has_the_size_weight_colour_and_turn_of_its_placeholder) {
  const DotRect typed = inked_area(dots_of(pdf(text_at(20, 80, "HELM", 24))));
  const DotRect value = ink_of(text_at(20, 80, "{{v}}", 24), "HELM");
  BOOST_TEST(std::abs(value.height() - typed.height()) <= 3);
  BOOST_TEST(std::abs(value.left - typed.left) <= 3);
  BOOST_TEST(std::abs(value.bottom - typed.bottom) <= 1);
  BOOST_TEST(ink_on(filled(text_at(20, 80, "{{v}}", 24, "B"), "HELM").dots) >
             1.25 * ink_on(filled(text_at(20, 80, "{{v}}", 24), "HELM").dots));

  const std::string band = "0 60 288 50 re f 1 g ";
  const Bitmap white_on_black = filled(band + text_at(20, 75, "{{v}}", 24), "HELM HELM HELM").dots;
  BOOST_TEST(ink_on(dots_of(pdf(band))) - ink_on(white_on_black) > 5000);

  const DotRect turned = ink_of("0 1 -1 0 100 0 cm " + text_at(20, 20, "{{v}}", 24), "HELM");
  BOOST_TEST(std::abs(turned.height() - value.width()) <= 2);
  BOOST_TEST(std::abs(turned.width() - value.height()) <= 2);
}

BOOST_AUTO_TEST_CASE(the_rest_of_the_line_moves_and_the_chosen_edge_stays) {
  const std::string line = text_at(20, 80, "Bin {{v}} left", 14);
  BOOST_TEST(ink_of(line, "HH").left == ink_of(line, "HHHHHHHH").left);
  BOOST_TEST(std::abs(ink_of(line, "HHHHHHHH").right - ink_of(line, "HH").right -
                      6 * (ink_of(line, "HHH").right - ink_of(line, "HH").right)) <= 6);
  const std::string right = text_at(150, 80, "EUR {{v:right}}", 14);
  BOOST_TEST(std::abs(ink_of(right, "H").right - ink_of(right, repeated("H", 12)).right) <= 1);
  BOOST_TEST(ink_of(right, "H").left > ink_of(right, repeated("H", 12)).left + 250);
  const auto middle = [](const DotRect& area) { return area.left + area.right; };
  const std::string centre = text_at(60, 80, "{{v:center}}", 14);
  BOOST_TEST(std::abs(middle(ink_of(centre, "H")) - middle(ink_of(centre, repeated("H", 12)))) <=
             2);
}

BOOST_AUTO_TEST_CASE(a_value_shrinks_before_it_touches_other_ink) {
  const std::string wall = "150 20 2 110 re f ";
  const Label label = filled(wall + text_at(20, 80, "{{v}}", 20), "HELM HELM HELM HELM");
  const DotRect bar = inked_area(dots_of(pdf(wall)));
  BOOST_TEST(inked_area(label.dots).right == bar.right);
  const DotRect text = inked_area(label.dots, {0, 0, bar.left, label.dots.height()});
  BOOST_TEST((text.right < bar.left - 4 && text.right > bar.left - 30));
  BOOST_TEST(ink_of(text_at(20, 80, "{{v}}", 20), repeated("HELM ", 10)).right < 810);
  BOOST_TEST(mentions(
      refusal_of(batch_of(pdf(wall + text_at(20, 80, "{{v}}", 20)), "v\na\n" + repeated("H", 200))),
      "row 3: the line with \"v\""));

  const std::string lines = text_at(20, 100, "{{v}}", 12) + "0 70 288 1 re f";
  BOOST_TEST(lines_of_ink(filled(lines, "H\nH\nH\nH")).size() == 5U);
}

BOOST_AUTO_TEST_CASE(text_stays_on_its_own_side_of_a_badge) {
  // "{{v}}" is 30 pt wide in Courier, and a space leads on to the black text.
  const std::string badge = "17 76 36 14 re f 1 g " + text_at(20, 80, "{{v}} ", 10, "C") + "0 g " +
                            text_at(56, 80, "kg net", 10, "C");
  const DotRect beside{152, 0, 812, 406};
  const Bitmap one = filled(badge, "H").dots;
  BOOST_TEST(ink_in(one, beside) > 200);
  BOOST_TEST(ink_in(filled(badge, "HHHHHHHHH").dots, beside) == ink_in(one, beside));
  BOOST_TEST(one.is_all({50, 156, 85, 188}, true));  // The value is centred, as its placeholder is.
}

BOOST_AUTO_TEST_CASE(a_line_through_text_moves_with_it) {
  const std::string struck = text_at(20, 80, "{{v}} 9.99 5.99", 10, "C") + "56 83 24 0.6 re f";
  const int row = 171;
  for (const char* value : {"i", "iiiiiiiiiiiiiii"}) {
    const Bitmap label = filled(struck, value).dots;
    const int end = inked_area(label).right;  // The struck price ends five characters before.
    BOOST_TEST(label.is_all({end - 145, row, end - 90, row + 1}, true));
    BOOST_TEST(!label.is_all({end - 60, row, end - 10, row + 1}, true));
  }
}

BOOST_AUTO_TEST_CASE(only_the_value_that_needs_it_shrinks_and_a_missing_character_warns) {
  const std::string heading = text_at(20, 100, "{{v}}", 20) + "0 94 288 1 re f";
  BOOST_TEST(lines_of_ink(filled(heading, "H\nH")).size() == 3U);
  const Label two =
      labels_of(batch_of(pdf(text_at(20, 80, "{{a}} {{b}}", 20)), "a,b\nH," + repeated("H", 40)))
          .at(0);
  BOOST_TEST(inked_area(two.dots).height() == ink_of(text_at(20, 80, "{{v}}", 20), "H").height());
  BOOST_TEST(mentions(warnings_on(filled(heading, "a\U0010FFF0")), "no installed font"));
  BOOST_TEST(mentions(warnings_on(labels_of("a\U0010FFF0").at(0)), "no installed font"));
}

BOOST_AUTO_TEST_SUITE_END()
