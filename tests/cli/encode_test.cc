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

BOOST_AUTO_TEST_SUITE_END()
