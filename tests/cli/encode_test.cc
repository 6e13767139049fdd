#include <fmt/core.h>

#include "support/jobs.h"
#include "support/process.h"

using namespace qrlabel;
using namespace qrlabel::test;
using namespace std::string_literals;

namespace {

std::string matrix_of(const Symbol& symbol) {
  std::string text;
  for (int y = 0; y < symbol.size(); ++y) {
    for (int x = 0; x < symbol.size(); ++x) {
      text += symbol.dark(x, y) ? '1' : '0';
    }
    text += '\n';
  }
  return text;
}

/// The picture is drawn by the filter, which reads PNG with MuPDF.
Scan scanned(Strings arguments, const std::string& input = "") {
  arguments.insert(arguments.begin(), {"encode", "--format", "png"});
  return symbol_on(dots_of(run_qrlabel(arguments, input).out));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(cli_encode)

BOOST_AUTO_TEST_CASE(matrix) {
  BOOST_TEST(run_qrlabel({"encode", "--format", "matrix", "LOT-0042"}).out ==
             matrix_of(encode("LOT-0042")));
  BOOST_TEST(run_qrlabel({"encode", "--ec", "H", "--min-version", "3", "--mask", "5", "--format",
                          "matrix", "a"})
                 .out == matrix_of(encode("a", {.level = Level::H, .min_version = 3, .mask = 5})));
}

BOOST_AUTO_TEST_CASE(png_and_standard_input) {
  BOOST_TEST(scanned({"Größe"}).text == "Größe");
  BOOST_TEST(scanned({}, "a\0b\n"s).bytes == "a\0b\n"s);
  BOOST_TEST(scanned({"--hex", "00FF"}).bytes == "\0\xFF"s);
  BOOST_TEST(scanned({"--charset", "latin1", "ä"}).bytes == "\xE4");
  BOOST_TEST(scanned({"--gs1"}, "(01)09506000134352\n").identifier == "]Q3");
}

BOOST_AUTO_TEST_CASE(svg_and_terminal_start_with_a_finder_inside_the_quiet_zone) {
  const TemporaryFolder folder;
  run_qrlabel({"encode", "--output", folder / "code.svg", "a"});
  BOOST_TEST(mentions(read_file(folder / "code.svg"), "viewBox=\"0 0 29 29\""));
  BOOST_TEST(mentions(read_file(folder / "code.svg"), "d=\"M4 4h7v1h-7z"));
  BOOST_TEST(run_qrlabel({"encode", "a"})
                 .out.starts_with(repeated(repeated("█", 29) + '\n', 2) + "████ ▄▄▄▄▄ █"));
}

BOOST_AUTO_TEST_CASE(a_bad_payload_is_1_and_a_bad_call_is_2) {
  const Outcome too_long = run_qrlabel({"encode", "--ec", "L", repeated("x", 2960)});
  BOOST_TEST(too_long.status == 1);
  BOOST_TEST(mentions(too_long.err, "7 bytes"));
  BOOST_TEST(run_qrlabel({"encode"}, "").status == 1);
  for (const char* option :
       {"--ec=X", "--mask=8", "--min-version=0", "--format=gif", "--nonsense"}) {
    BOOST_TEST(run_qrlabel({"encode", option, "a"}).status == 2, option);
  }
}

BOOST_AUTO_TEST_CASE(each_type_is_made_and_check_names_it) {
  for (const TypeFacts& type : symbol_types) {
    BOOST_TEST_INFO_SCOPE(type.tag);
    const std::string tag(type.tag);
    const std::string text =
        std::string("4006381333931").substr(0, type.digits > 0 ? type.digits - 1 : 6);
    const Bitmap picture = dots_of(
        run_qrlabel({"encode", "--type", tag, "--format", "png", "--no-caption", text}).out);
    if (can_scan(type.type)) {
      BOOST_TEST(
          scan_area(picture, picture.bounds(), type.type).value_or(Scan{}).text.starts_with(text));
    }
    const Outcome checked = run_qrlabel({"check", "--model", default_model, "--json"},
                                        fmt::format("[[{}:{}]]", tag, text));
    BOOST_TEST(mentions(checked.out, R"("type":")" + tag + '"'));
  }
  BOOST_TEST(run_qrlabel({"encode", "--type", "ean8", "--format", "matrix"}, "9638507\n").out ==
             "1010001011010111101111010110111010101001110111001010001001011100101\n");
  BOOST_TEST(run_qrlabel({"encode", "--type", "code128", "--ec", "H", "a"}).status == 2);
  BOOST_TEST(run_qrlabel({"encode", "--type", "maxicode", "a"}).status == 2);
  BOOST_TEST(run_qrlabel({"encode", "--type", "code39", "a"}).status == 1);
}

BOOST_AUTO_TEST_SUITE_END()
