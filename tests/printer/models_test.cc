#include "support/models.h"

#include <boost/algorithm/string/erase.hpp>
#include <boost/range/join.hpp>
#include <set>

#include "cups/ppd_file.h"
#include "cups/queue_settings.h"
#include "support/jobs.h"
#include "support/process.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

const std::string two_labels = "Bin 4B [[qr:A-42]]\f[[qr:A-43]]";

void check_round_trip(const std::string& job, const std::string& options, const std::string& model,
                      const Strings& payloads) {
  BOOST_TEST_INFO_SCOPE(model << ' ' << options);
  const Settings settings = settings_for(options, model);
  const std::vector<Label> preview = labels_of(job, options, model);
  const int width = preview.at(0).dots.width();
  BOOST_TEST(width <= settings.printer.model.head_width.value);
  const Labels printed = printed_by(settings, stream_of(job, options, model), width);
  BOOST_TEST_REQUIRE(printed.size() == preview.size());
  for (std::size_t i = 0; i < printed.size(); ++i) {
    BOOST_TEST((printed[i] == preview[i].dots));
    if (i < payloads.size()) {
      CHECK_LIST(payloads_on(printed[i], settings.printer.resolution.rows_per_square()),
                 {payloads[i]});
    }
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(printer_models)

BOOST_AUTO_TEST_CASE(cupstestppd_passes_every_model) {
  BOOST_TEST(all_models().size() >= 180U);
  for (const std::string& model : all_models()) {
    std::string report = output_of({{"cupstestppd", "-I", "filters", ppd_path(model)}});
    // Adobe's rule against such names is for parsers that compare only their start.
    boost::erase_all(report, "WARN    Across shares a common prefix with AcrossGap");
    BOOST_TEST(!contains(report, "WARN"), report);
  }
}

BOOST_AUTO_TEST_CASE(every_model_prints_the_dots_of_its_preview) {
  for (const std::string& model : all_models()) {
    const bool large = model == "generic-zpl-600";  // Scanning takes most of this test's time.
    check_round_trip(two_labels, large ? "media=Custom.62x40mm" : "", model, {"A-42"});
  }
}

BOOST_AUTO_TEST_CASE(every_size_of_label_does) {
  for (const char* model :
       {"brother-ql-700", "brother-ql-1100", "brother-pt-p700", "brother-pt-p900", "dymo-lw-4xl",
        "generic-tspl-203", "brother-pt-d610bt", "dymo-lm-450", "dymo-lm-400", "niimbot-b1",
        "niimbot-d11-h", "phomemo-m220", "phomemo-d30"}) {
    for (const Ppd::PaperSize& size : read_ppd(ppd_path(model)).sizes) {
      check_round_trip("a", "PageSize=" + size.name, model, {});
    }
  }
}

BOOST_AUTO_TEST_CASE(every_choice_of_every_setting_does_and_changes_the_stream) {
  for (const std::string& model : boost::join(model_of_each_language, small_models)) {
    const std::string media = model.starts_with("generic") ? "media=Custom.50x30mm " : "";
    for (const Ppd::Option& option : read_ppd(ppd_path(model)).options) {
      // rolls_test.cc has those that move labels about. A shift leaves 12 mm no room for a code.
      if (option.group != "PrinterSettings" || option.name == "AskStatus" ||
          is_queue_option(option.name) || (option.name == "TearOffset" && model == "phomemo-m02") ||
          (option.name == "OffsetRight" && model == "phomemo-d30")) {
        continue;
      }
      const std::string base = media + (option.name == "GapLength" ? "MediaTracking=Gap " : "");
      const std::string setting = base + option.name + '=';
      std::set<std::string> streams;
      for (const std::string& choice : option.choices) {
        streams.insert(stream_of(two_labels, setting + choice, model));
      }
      // The default band is among the choices, and text makes up for some shifts.
      if (!option.name.starts_with("Offset")) {
        BOOST_TEST(streams.size() + (option.name == "BandRows" ? 1 : 0) == option.choices.size(),
                   model << ' ' << option.name);
      }
      for (const std::string& choice : {option.choices.at(1), option.choices.back()}) {
        check_round_trip(two_labels, setting + choice, model, {"A-42"});
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(copies_come_out_in_order_in_every_language) {
  for (const std::string& model : boost::join(model_of_each_language, small_models)) {
    BOOST_TEST_INFO_SCOPE(model);
    const auto labels = [&](const std::string& options) {
      return decode(settings_for("", model).printer.model.language,
                    stream_of(two_labels, options, model));
    };
    const Labels once = labels("");
    const Bitmap& a = once.at(0);
    const Bitmap& b = once.at(1);
    BOOST_TEST((labels("copies=2") == Labels{a, a, b, b}));
    BOOST_TEST((labels("copies=2 collate=true") == Labels{a, b, a, b}));
  }
}

BOOST_AUTO_TEST_CASE(the_printer_makes_the_copies_where_it_can) {
  BOOST_TEST(mentions(stream_of("a", "copies=30 collate=true"), "^PQ30^XZ"));
  BOOST_TEST(stream_of("a", "copies=30", "generic-epl2-203").ends_with("\nP30\n"));
  BOOST_TEST(stream_of("a", "copies=30", "generic-tspl-203").ends_with("PRINT 1,30\r\n"));
  const std::string cpcl = stream_of("a", "copies=1030 media=Custom.20x10mm", "generic-cpcl-203");
  BOOST_TEST(count_of(cpcl, "PRINT\r\n") == 2);
  BOOST_TEST(decode_cpcl(cpcl).size() == 1030U);
}

BOOST_AUTO_TEST_SUITE_END()
