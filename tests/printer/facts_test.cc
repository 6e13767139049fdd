// The table of facts against the manual, and PPDs that differ from what the build makes.
#include "cups/facts.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "common/strings.h"
#include "printer/language.h"
#include "support/jobs.h"
#include "support/models.h"
#include "support/process.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

const std::string job = "[[qr:A-42]]";

std::string manual_row(const Fact& fact) {
  const Names& languages = fact.languages.names;
  return fmt::format("| `{}` | {} | {} | {} | {} |", fact.name, fact.values.description,
                     fact.fallback.text.empty() ? "none" : fact.fallback.text,
                     languages.empty() ? "all" : fmt::format("{}", fmt::join(languages, ", ")),
                     fact.meaning);
}

Strings manual_rows_under(const std::string& heading) {
  Strings rows;
  bool inside = false;
  for (const std::string& line : split(read_file(source_path("docs/models.md")), "\n")) {
    inside = line.starts_with("## ") ? line == heading : inside;
    if (inside && line.starts_with("| `")) {
      rows.push_back(line);
    }
  }
  return rows;
}

/// A copy of a model's PPD, with every `from` replaced.
struct EditedPpd {
  EditedPpd(const std::string& model, const std::string& from, const std::string& to) {
    std::string text = read_file(ppd_path(model));
    BOOST_TEST_REQUIRE(mentions(text, from));
    for (auto at = text.find(from); at != std::string::npos; at = text.find(from, at + to.size())) {
      text.replace(at, from.size(), to);
    }
    write_file(path, text);
  }

  TemporaryFolder folder;
  std::string path = folder / "edited.ppd";
};

EditedPpd with_choice(const std::string& model, const std::string& option,
                      const std::string& choice) {
  const std::string end = "*CloseUI: *" + option + '\n';
  return {model, end, fmt::format("*{} {}: \"\"\n{}", option, choice, end)};
}

/// The filter prints the code, and so does the command line, and both warn.
void check_prints_and_warns(const EditedPpd& ppd, const std::string& option,
                            const std::string& warning) {
  const Outcome filtered = run(filter_call(ppd.path, job, option));
  BOOST_TEST(filtered.status == 0);
  BOOST_TEST(mentions(filtered.err, "WARNING: " + warning));
  CHECK_LIST(
      payloads_by_label(decode(settings_for("", ppd.path).printer.model.language, filtered.out)),
      {"A-42"});
  const Outcome checked = run_qrlabel({"check", "--model", ppd.path, "-o", option}, job);
  BOOST_TEST(checked.status == 0);
  BOOST_TEST(mentions(checked.err, warning));
}

}  // namespace

BOOST_AUTO_TEST_SUITE(printer_facts)

BOOST_AUTO_TEST_CASE(the_manual_lists_every_fact_and_language_and_no_other) {
  Strings of_model;
  Strings of_media;
  for (const Fact& fact : all_facts()) {
    (fact.is_of_media() ? of_media : of_model).push_back(manual_row(fact));
  }
  const auto lines = [](const Strings& rows) {
    return fmt::format("\n{}\n", fmt::join(rows, "\n"));
  };
  BOOST_TEST(lines(manual_rows_under("## Facts of a model")) == lines(of_model));
  BOOST_TEST(lines(manual_rows_under("## Facts of a size")) == lines(of_media));
  BOOST_TEST(manual_rows_under("## Adding a model").at(0) ==
             fmt::format("| `qrlabelLanguage` | `{}` |", fmt::join(language_names(), "`, `")));
}

BOOST_AUTO_TEST_CASE(a_missing_fact_is_derived_as_the_model_states_it) {
  struct Case {
    const char* model;
    const char* fact;
    const char* options = "";
  };
  for (const Case& c : {Case{"brother-ql-700", "HeadDots"},
                        {"brother-ql-1100", "HeadDots"},
                        {"brother-pt-p700", "HeadDots"},
                        {"brother-pt-p900", "HeadDots"},
                        {"generic-zpl-203", "HeadDots", "media=4x2in"},
                        {"brother-ql-1100", "HeadOffset"},
                        {"brother-ql-1100", "MinRows", "QRSize=10mm"},
                        {"brother-ql-700", "InvalidateBytes"},
                        {"brother-ql-700", "MediaWidth"},
                        {"brother-pt-p700", "MediaWidth", "media=3.5mm QRMarkup=Off"},
                        {"brother-ql-700", "MediaLength", "media=29x90mm"},
                        {"brother-ql-700", "FeedMargin"},
                        {"brother-pt-p700", "FeedMargin"},
                        {"brother-pt-p900", "FeedMargin"}}) {
    BOOST_TEST_INFO_SCOPE(c.model << ' ' << c.fact);
    // Under another name the fact is both missing and unknown.
    const EditedPpd ppd(c.model, c.fact, "FromALaterRelease");
    BOOST_TEST((stream_of(job, c.options, ppd.path) == stream_of(job, c.options, c.model)));
    BOOST_TEST(settings_for(c.options, ppd.path).warnings.empty());
  }
  const EditedPpd receipt("generic-escpos-80mm", "RealTimeCommands", "");
  BOOST_TEST(settings_for("", receipt.path).printer.model.real_time_commands);
}

BOOST_AUTO_TEST_CASE(a_guessed_fact_prints_with_a_warning) {
  for (const char* model : {"brother-ql-700", "brother-pt-p700"}) {
    const EditedPpd ppd(model, "MediaOffset", "Other");
    check_prints_and_warns(ppd, "copies=1", "The PPD lacks the fact MediaOffset");
    BOOST_TEST((stream_of(job, "", ppd.path) == stream_of(job, "", model)));
  }
}

BOOST_AUTO_TEST_CASE(a_bad_value_prints_with_the_default_and_a_warning) {
  const EditedPpd ppd("brother-ql-700", "HeadDots=720", "HeadDots=-720");
  check_prints_and_warns(ppd, "copies=1", "The PPD's fact HeadDots cannot be \"-720\"");
}

BOOST_AUTO_TEST_CASE(a_label_beside_the_head_is_refused) {
  for (const std::string offset : {"HeadOffset=-100", "HeadOffset=1000"}) {
    const EditedPpd ppd("brother-ql-1100", "HeadOffset=44", offset);
    BOOST_TEST(mentions(refusal_of(job, "", ppd.path), "beyond the print head"));
  }
}

BOOST_AUTO_TEST_CASE(a_choice_that_was_added_by_hand_is_sent) {
  struct Case {
    const char* model;
    std::string option;
    const char* choice;
    const char* command;
  };
  for (const Case& c : {Case{"generic-zpl-203", "Darkness", "12.5", "~SD12.5"},
                        {"generic-zpl-203", "LabelTop", "7", "^LT7"},
                        {"generic-tspl-203", "PrintSpeed", "1.5", "SPEED 1.5\r\n"},
                        {"generic-tspl-203", "Darkness", "16", "DENSITY 16\r\n"},
                        {"dymo-lw-550", "Darkness", "65", "\033CA"}}) {
    const EditedPpd ppd = with_choice(c.model, c.option, c.choice);
    BOOST_TEST(contains(stream_of(job, c.option + '=' + c.choice, ppd.path), c.command), c.command);
  }
  const EditedPpd shifted = with_choice("generic-zpl-203", "OffsetRight", "12.7mm");
  BOOST_TEST(settings_for("OffsetRight=12.7mm", shifted.path).media.border.left == 102);
}

BOOST_AUTO_TEST_CASE(an_added_word_prints_with_a_warning) {
  check_prints_and_warns(with_choice("generic-zpl-203", "AfterPrint", "Applicator"),
                         "AfterPrint=Applicator", "The PPD's choice \"Applicator\" of AfterPrint");
}

BOOST_AUTO_TEST_CASE(an_unknown_option_is_ignored) {
  const EditedPpd ppd("generic-tspl-203", "PrintMethod", "FromALaterRelease");
  BOOST_TEST((stream_of(job, "FromALaterRelease=Ribbon", ppd.path) ==
              stream_of(job, "", "generic-tspl-203")));
}

BOOST_AUTO_TEST_SUITE_END()
