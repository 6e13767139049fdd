// Data files as people save them, and values on their way into payloads.
#include <fmt/core.h>

#include "common/strings.h"
#include "support/jobs.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

Strings payloads_of(const std::string& job) {
  Strings payloads;
  for (const Label& label : labels_of(job, "media=50x30mm")) {
    payloads.push_back(symbol_on(label.dots).text);
  }
  return payloads;
}

std::string with_value(const std::string& design, const std::string& value) {
  return batch_of(design, std::nullopt, {{"v", value}});
}

std::string as_utf16(const std::string& text) {
  std::string bytes;
  for (const char32_t c : from_utf8("\uFEFF" + text)) {
    bytes += {static_cast<char>(c), static_cast<char>(c >> 8U)};
  }
  return bytes;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(templates_data)

BOOST_AUTO_TEST_CASE(every_way_to_save_a_table_gives_the_same_labels) {
  const std::string design = "{{ Item Name }}\n[[qr:{{tag}}/{{item name}}]]";
  const std::string csv = "Tag,Item name,Room\n0042,\"Café, 14\"\"\",1\n43,\"two\nlines\",2\n";
  CHECK_LIST(payloads_of(batch_of(design, csv)), {"0042/Café, 14\"", "43/two\nlines"});
  const std::string expected = stream_of(batch_of(design, csv));
  const std::string tabs = "Tag\tItem name\r\n0042\t\"Café, 14\"\"\"\r\n43\t\"two\r\nlines\"\r\n";
  const std::string titled =
      "Stock, May;;\n;;\n;Tag;Item name\n\n;\"=\"\"0042\"\"\";\"Café, "
      "14\"\"\"\n;;\n;43;\"two\nlines\";;\n\n";
  const std::string json_lines =
      "{\"tag\":\"0042\",\"item name\":\"Caf\\u00e9, 14\\\"\"}\r\n\r\n{\"tag\":43,\"item "
      "name\":\"two\\nlines\"}\n";
  for (
      const std::string& saved : Strings{
          "\uFEFF" + csv, tabs, as_utf16(tabs),
          "Room;TAG ; item name\r1;0042;\"Caf\xE9, 14\"\"\"\r2;43;\"two\rlines\"",
          "sep=|\nTag|Item name\n0042|Café, 14\"\n43|\"two\nlines\"\n", titled,
          R"([{"tag": "0042", "item name": "Café, 14\"", "more": [{"tag": 1}]}, {"Item Name": "two\nlines", "tag": 43}])",
          json_lines}) {
    BOOST_TEST((stream_of(batch_of(design, saved)) == expected), saved);
  }
  CHECK_LIST(payloads_of(batch_of("[[qr:{{a}}]]", "a\r\"x\r\ry\"\r\x1A")), {"x\n\ny"});
  CHECK_LIST(payloads_of(batch_of("[[qr:{{a}}]]", "a\n1,5\nx;y\n")), {"1,5", "x;y"});
  CHECK_LIST(
      payloads_of(batch_of("[[qr:{{a}}]]", R"([{"a": 12.50}, {"a": 12345678901234567890123}])")),
      {"12.50", "12345678901234567890123"});
}

BOOST_AUTO_TEST_CASE(a_value_is_only_ever_data) {
  for (const std::string value :
       {"a]] [[qr:b]]", "{{n}} {{", "**a** _b_ `c`", "# a | b", R"(a\nb\)", " ec=H:a ", "a\fb"}) {
    BOOST_TEST_INFO_SCOPE(value);
    CHECK_LIST(payloads_of(with_value("{{v}}\n[[qr:{{v}}]]", value)), {value});
    CHECK_LIST(payloads_of(with_value(R"([[qr escape:{{v}}\t]])", value)), {value + '\t'});
  }
  BOOST_TEST((dots_of(with_value("{{v}}", "**a** [[qr:b]]"), "TextStyle=Markdown TextSize=9pt") ==
              dots_of(R"(\*\*a\*\* [[qr:b]])", "TextStyle=Markdown TextSize=9pt QRMarkup=Off")));
  BOOST_TEST(mentions(refusal_of(with_value("[[qr size={{v}}:a]]", "9mm")), "never an option"));
  BOOST_TEST(
      mentions(refusal_of(with_value("[[qr gs1:(10){{v}}]]", "A(21)7")), "another GS1 field"));
  CHECK_LIST(payloads_of("[[qr:{{v}}]]"), {"{{v}}"});
}

BOOST_AUTO_TEST_CASE(counts_dates_and_formats) {
  CHECK_LIST(payloads_of(batch_of("[[qr:{{n:04}} {{a}}]]", "a,qty\nx,2\ny,0\nz,1.0\n", {}, "Qty")),
             {"0001 x", "0001 x", "0002 z"});
  CHECK_LIST(payloads_of(with_value("[[qr:{{today}} {{today+1:%d.%m.%Y}} {{w?none}}]]", "")),
             {"2027-01-31 01.02.2027 none"});
  CHECK_LIST(payloads_of(with_value(R"([[qr:{{v:url}} {{v:wifi}} {{v:vcard}}]])", "a;b:ü")),
             {R"(a%3Bb%3A%C3%BC a\;b\:ü a\;b:ü)"});
  CHECK_LIST(payloads_of(with_value(R"([[qr:{"a":{"b":{{v}}}}]])", "1")), {R"({"a":{"b":1}})"});
  BOOST_TEST(
      mentions(refusal_of(with_value("[[qr:{{v:iban}}]]", "DE89370400440532013001")), "no IBAN"));
  BOOST_TEST(mentions(refusal_of(with_value("[[qr:{{v:euro}}]]", "1,234")), "no amount"));
  BOOST_TEST(mentions(refusal_of(with_value("{{v:bold}}", "1")), "cannot have the format"));
  BOOST_TEST(mentions(refusal_of(with_value("[[qr:{{v}]]", "1")), "never closes"));
}

BOOST_AUTO_TEST_CASE(an_empty_payload_names_the_field_that_is_not_optional) {
  BOOST_TEST(mentions(refusal_of(with_value("[[qr:{{w?}}{{v}}]]", "")), R"(since "v" is)"));
  BOOST_TEST(mentions(refusal_of(with_value("[[qr:{{v?}}]]", "")), R"(since "v" is)"));
}

BOOST_AUTO_TEST_CASE(doubtful_values_in_a_code_warn) {
  const auto warning = [](const std::string& design, const std::string& value) {
    return warnings_on(labels_of(with_value(design, value)).at(0));
  };
  BOOST_TEST(mentions(warning("[[qr:{{v}}]]", "4.00638E+12"), "scientific notation"));
  BOOST_TEST(warning("{{v}}", "4.00638E+12").empty());
  BOOST_TEST(mentions(warning("[[qr:https://example.com/{{v}}]]", ""), "is empty"));
  BOOST_TEST(mentions(warning("[[qr:WIFI:S:{{v}};;]]", "a;b"), "{{v:wifi}}"));
  BOOST_TEST(mentions(warning("{{w?}}a", "1"), R"(no placeholder "v")"));
  const std::vector<Label> articles =
      labels_of(batch_of("[[ean13:{{a}}]]", "a\n4006381333931\n036000291452\n"));
  BOOST_TEST(articles.at(0).warnings.empty());
  BOOST_TEST(mentions(warnings_on(articles.at(1)), "leading zero"));
  BOOST_TEST(
      mentions(refusal_of(with_value("[[ean13:{{v}}]]", "4,00638E+12")), "scientific notation"));
}

BOOST_AUTO_TEST_CASE(bad_data_is_named) {
  for (const auto& [data, reason] : std::vector<std::pair<std::string, std::string>>{
           {"Title\ntga;name\n1;2", R"(no column "tag"; use one of its columns ("tga", "name"))"},
           {"tag,Tag\n1,2", "two columns"},
           {"tag\n", "no rows"},
           {std::string("tag\nsome\0thing\n", 15), "NUL"},
           {"tag,b\n1,2\n\"3,4\n5,6\n", "3 of the data has a quotation mark that never closes"},
           {"tag,b\n1,\"2\n3,\"4\"x\"\n", "row 2: a quotation mark"},
           {"PK\3\4workbook", "save it as CSV"},
           {R"([{"tag": 1}, {"tag": }])", "2 of the data is not valid JSON"},
           {R"([{"tag": 1}, {"b": 2}])", "row 2: it has no member"},
           {R"([{"tag": [1]}])", "is a list"},
           {R"([{"b": 1}])", R"(columns ("b"))"}}) {
    BOOST_TEST(mentions(refusal_of(batch_of("[[qr:{{tag}}]]", data)), reason));
  }
  BOOST_TEST(mentions(refusal_of(batch_of("a", "b\n1")), "no placeholder"));
  BOOST_TEST(
      mentions(refusal_of(batch_of("{{a}} {{b}}", std::nullopt)), R"(no value for "a", "b")"));
  const std::string whole = batch_of("{{a}}", "a\n1\n");
  BOOST_TEST(mentions(refusal_of(whole.substr(0, whole.size() - 1)), "cut short"));
}

BOOST_AUTO_TEST_CASE(one_bad_row_prints_nothing_and_each_is_listed) {
  const std::string job =
      batch_of("[[ean8:{{code}}]]",
               "Stock\ncode,qty\n9638507,1\n96385075,1\n\n9638507,x\n9638507,1,2\n,1\n", {}, "qty");
  BOOST_TEST(mentions(refusal_of(job), "Label 2: row 4: in [[ean8:"));
  Strings rows;
  for (const Label& label : labels_of(job, "QROnError=Mark")) {
    rows.push_back(label.errors.empty() ? "good" : label.errors[0].substr(0, 5));
  }
  CHECK_LIST(rows, {"good", "row 4", "row 6", "row 7", "row 8"});
}

BOOST_AUTO_TEST_SUITE_END()
