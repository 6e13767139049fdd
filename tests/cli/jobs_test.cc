// check, preview and render, and the calls that all commands share.
#include "support/jobs.h"

#include <nlohmann/json.hpp>

#include "cli/pictures.h"
#include "common/strings.h"
#include "decoders/decoders.h"
#include "job/png.h"
#include "support/cups_server.h"
#include "support/pdf.h"
#include "support/pictures.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

Outcome on_4x2(Strings words, const std::string& job) {
  words.insert(words.end(), {"--model", default_model, "-o", "PageSize=Custom.4x2in"});
  return run_qrlabel(words, job);
}

std::string png_of(const std::string& job) { return to_png(dots_of(job), Resolution{}); }

}  // namespace

BOOST_AUTO_TEST_SUITE(cli_jobs)

BOOST_AUTO_TEST_CASE(render_writes_what_the_filter_writes) {
  const std::string job = job_file("writer-merge.pdf");
  const Outcome filter = run(filter_call(default_model, job, "PageSize=Custom.4x2in"));
  BOOST_TEST(filter.status == 0);
  BOOST_TEST(count_of(filter.err, "PAGE: ") == count_of(filter.out, "^PQ"));
  BOOST_TEST(on_4x2({"render"}, job).out == filter.out);
}

BOOST_AUTO_TEST_CASE(a_bad_job_leaves_the_output_untouched) {
  const TemporaryFolder folder;
  write_file(folder / "old", "kept");
  for (const char* command : {"render", "preview"}) {
    const Outcome outcome = on_4x2({command, "--output", folder / "old"}, "[[qr:a]]\f[[qr:b");
    BOOST_TEST(outcome.status == 1);
    BOOST_TEST(mentions(outcome.err, "Label 2: "));
    BOOST_TEST(read_file(folder / "old") == "kept");
  }
}

BOOST_AUTO_TEST_CASE(preview_writes_a_picture_of_each_label) {
  const TemporaryFolder folder;
  BOOST_TEST((on_4x2({"preview"}, "[[qr:a]]").out == png_of("[[qr:a]]")));
  BOOST_TEST(on_4x2({"preview", "--output", folder / "p.png"}, "a\fb").status == 0);
  BOOST_TEST((read_file(folder / "p-2.png") == png_of("b")));
  BOOST_TEST(on_4x2({"preview"}, "a\fb").status == 2);
  BOOST_TEST(on_4x2({"preview", "--format", "terminal"}, "a").out ==
             "Label 1: 812 by 406 dots\n" + cli::to_half_blocks(dots_of("a"), false));
}

BOOST_AUTO_TEST_CASE(braille_has_a_point_for_each_white_block) {
  Bitmap dots(4, 8);
  dots.fill({0, 0, 2, 8}, true);
  BOOST_TEST(cli::to_braille(dots, 2, 2) == "⢸\n");
}

BOOST_AUTO_TEST_CASE(check_lists_every_symbol_and_every_error) {
  const Outcome outcome =
      on_4x2({"check", "--json"}, "[[qr ec=Z:a]]\f[[qr ec=Q module=4:b]]\f[[qr:c");
  BOOST_TEST(outcome.status == 1);
  const auto report = nlohmann::json::parse(outcome.out);
  BOOST_TEST(
      report["symbols"].dump() ==
      R"([{"breaks":[],"ec":"Q","height_mm":10.51,"label":2,"module_dots":4,"payload":"b","size_mm":10.51,"type":"qr","version":1}])");
  BOOST_TEST(report["errors"].size() == 2U);
  BOOST_TEST(report["errors"][1]["label"].get<int>() == 3);
  BOOST_TEST(mentions(on_4x2({"check"}, "[[qr:a]]").out, "1 label, 1 symbol, 0 errors."));
}

BOOST_AUTO_TEST_CASE(check_strict_fails_on_a_warning) {
  BOOST_TEST(on_4x2({"check"}, "[qr:a]").status == 0);
  BOOST_TEST(on_4x2({"check", "--strict"}, "[[qr:a]]").status == 0);
  BOOST_TEST(on_4x2({"check", "--strict", "--json"}, "[qr:a]").status == 1);
  const Outcome outcome = on_4x2({"check", "--strict"}, "[qr:a]");
  BOOST_TEST(outcome.status == 1);
  BOOST_TEST(mentions(outcome.out, "0 errors, 1 warning."));
}

BOOST_AUTO_TEST_CASE(check_warns_of_an_option_that_the_printer_lacks) {
  const Outcome outcome = on_4x2({"check", "--json", "-o", "QR-Size=10mm"}, "a");
  BOOST_TEST(outcome.status == 0);
  BOOST_TEST(mentions(outcome.err, "did you mean QRSize?"));
  BOOST_TEST(nlohmann::json::parse(outcome.out)["warnings"].at(0)["label"].is_null());
  BOOST_TEST(on_4x2({"check", "--strict", "-o", "BlackRedRoll=On"}, "a").status == 1);
  const std::string known =
      "darkness=9 nolandscape number-up=2 qrsize=10mm job-hold-until=no Resolution=203x203dpi";
  BOOST_TEST(on_4x2({"check", "--strict", "-o", known}, "a").status == 0);
}

BOOST_AUTO_TEST_CASE(a_value_that_the_printer_lacks_is_an_error) {
  BOOST_TEST(mentions(refusal_of("a", "Resolution=999dpi"), "use one of 203dpi"));
  BOOST_TEST(mentions(refusal_of("a", "Resolution=high", "dymo-lw-450"), "300dpi, 300x600dpi"));
  const fs::path vendor = source_path("tests/compatibility/ppd/from-queue.ppd");
  BOOST_TEST(mentions(refusal_of("a", "Darkness=99", vendor), "Darkness cannot be"));
  BOOST_TEST(refusal_of("a", "Darkness=9 QRSize=18mm PageSize=Custom.4x2in", vendor) == "");
}

BOOST_AUTO_TEST_CASE(postscript_that_never_ends_is_over_the_time_limit) {
  const Outcome outcome = on_4x2({"check"}, "%!PS\n{} loop\n");
  BOOST_TEST(outcome.status == 1);
  BOOST_TEST(mentions(outcome.out, "time limit"));
  BOOST_TEST(outcome.seconds < 20);
}

BOOST_AUTO_TEST_CASE(a_queue_and_the_command_line_take_the_same_jobs) {
  const CupsServer server;
  server.add_queue("labels", ppd_path(default_model));
  output_of(
      server.client({"lpadmin", "-p", "labels", "-o", "PageSize=Custom.4x2in", "-o", "QRLevel=Q"}));
  output_of(server.client({"lpadmin", "-p", "labels", "-o", "QRSize-default=15mm"}));
  const std::string picture = through_ghostscript(pdf("20 20 50 50 re f"), "tiffgray", 100);
  for (const std::string& job :
       {job_file("enscript.ps"), job_file("text-notepad-utf16.txt"), std::string("P4711 [[qr:a]]"),
        picture, output_of({{"gzip"}, job_file("writer-simple.pdf")})}) {
    BOOST_TEST_INFO_SCOPE(printable(job.substr(0, 8)));
    const Labels printed = decode_zpl(server.print("labels", job, {"-n", "2"}).stream);
    BOOST_TEST_REQUIRE(printed.size() == 2U);
    BOOST_TEST(ink_on(printed[0]) > 0);
    const Invocation render =
        server.client({"qrlabel", "render", "--queue", "Labels", "-o", "copies=2"}, job);
    BOOST_TEST((decode_zpl(output_of(render)) == printed));
  }
  const Outcome mistyped = run(server.client({"qrlabel", "check", "--queue", "lables"}, "a"));
  BOOST_TEST(mistyped.status == 2);
  BOOST_TEST(mentions(mistyped.err, "did you mean labels?"));
}

BOOST_AUTO_TEST_CASE(a_mistyped_name_gets_a_suggestion) {
  for (const auto& [words, suggestion] : std::vector<std::pair<Strings, std::string>>{
           {{"previw"}, "preview"},
           {{"check", "--modle", "x"}, "--model"},
           {{"render", "--model", "generic-zpl203"}, "generic-zpl-203"}}) {
    const Outcome outcome = run_qrlabel(words, "a");
    BOOST_TEST(outcome.status == 2);
    BOOST_TEST(mentions(outcome.err, "did you mean " + suggestion + '?'));
  }
}

BOOST_AUTO_TEST_CASE(every_command_has_help_a_place_in_the_man_page_and_completion) {
  const auto complete = [](const std::string& words) {
    return output_of(
        {{"bash", "-c",
          R"(. "$0"; COMP_WORDS=("$1" $2); COMP_CWORD=$((${#COMP_WORDS[@]} - 1)); _qrlabel; echo "${COMPREPLY[*]}")",
          source_path("packaging/qrlabel.bash"), build_path("qrlabel"), words}});
  };
  std::string manual = read_file(source_path("packaging/qrlabel.1"));
  std::erase(manual, '\\');
  for (const std::string command : {"add-printer", "models", "media", "serve", "test-label",
                                    "check", "preview", "render", "encode", "print", "templates"}) {
    BOOST_TEST(mentions(run_qrlabel({command, "--help"}).out, "Example:\n  qrlabel " + command));
    BOOST_TEST(mentions(manual, ".BR " + command + ' '));
    BOOST_TEST(complete(command.substr(0, 3)) == command + '\n');
  }
  BOOST_TEST(complete("check --j") == "--json\n");
  BOOST_TEST(complete("check --model dymo-lw-4x") == "dymo-lw-4xl\n");
}

BOOST_AUTO_TEST_SUITE_END()
