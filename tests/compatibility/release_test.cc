// A queue that release 0.1.0 added, and markup that was written for it, go on printing as they did.
// ppd/ holds that release's PPDs, and streams/ what its filter sent; see the script `record`.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include <boost/algorithm/string/replace.hpp>
#include <span>

#include "common/strings.h"
#include "support/jobs.h"
#include "support/models.h"
#include "support/process.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

/// Of markup.txt, which uses every option of that release's markup.
const Strings payloads{"A-1",   "A-2",   "A-3", "A-4",  "A-5",   "a\tb AB]\\\n",
                       "A-7",   "A-8",   "A-9", "A 10", "A\n11", "010950600013435210A1",
                       "Größe", "Größe", "東京"};

fs::path data_path(const std::string& name) { return source_path("tests/compatibility/" + name); }

/// Without the dots of Z64 fields, whose bytes differ between versions of libdeflate.
std::string without_z64(std::string zpl) {
  for (std::size_t at = 0; (at = zpl.find(":Z64:", at)) != std::string::npos;) {
    zpl.erase(at, zpl.find("^FS", at) - at);
  }
  return zpl;
}

/// The release's stream, with each command that is now meant to differ.
std::string with_corrections(std::string stream, const std::string& language) {
  if (language == "tspl") {  // The 1218 rows of 6 in did not fit in 152 mm.
    boost::replace_all(stream, "SIZE 102 mm,152 mm", "SIZE 102 mm,153 mm");
  } else if (language == "zpl") {  // It left these as other programs had set them.
    stream.insert(0, "^XA^MCY^JMA^MUd,200,200^XZ\n");
  }
  return stream;
}

struct Replay {
  /// From a line of streams.txt.
  explicit Replay(const std::string& line) {
    const Strings words = split(line, " ");
    const std::string ppd = data_path("ppd/" + words.at(1) + ".ppd");
    options = fmt::format("{}", fmt::join(std::span(words).subspan(2), " "));
    printer = settings_for(options, ppd).printer;
    released = output_of({{"gzip", "-dc", data_path("streams/" + words[0] + ".gz")}});
    sent = output_of(filter_call(ppd, read_file(data_path("markup.txt")), options));
  }

  [[nodiscard]] Labels labels_in(const std::string& stream) const {
    return decode(printer.vendor ? "zpl" : printer.model.language, stream);
  }

  std::string options;
  Printer printer;
  std::string released;
  std::string sent;
};

}  // namespace

BOOST_AUTO_TEST_SUITE(compatibility_release)

BOOST_AUTO_TEST_CASE(released_ppds_and_markup_give_the_released_commands_and_labels) {
  const Strings lines = split(read_file(data_path("streams.txt")), "\n");
  BOOST_TEST(lines.size() == 21U);
  for (const std::string& line : lines) {
    BOOST_TEST_INFO_SCOPE(line);
    const Replay replay(line);
    const Labels labels = replay.labels_in(replay.sent);
    BOOST_TEST((labels == replay.labels_in(replay.released)));
    BOOST_TEST_REQUIRE(labels.size() ==
                       (contains(replay.options, "page-ranges=1-2") ? 2 : payloads.size()));
    for (std::size_t i = 0; i < labels.size(); ++i) {
      const auto symbols = scan_label(labels[i], replay.printer.resolution.rows_per_square());
      BOOST_TEST_REQUIRE(symbols.size() == 1U, "label " << i + 1);
      BOOST_TEST(symbols[0].text == payloads[i]);
    }
    const std::string& language = replay.printer.model.language;
    // The bytes of these two are written by CUPS, and may change with its version.
    if (replay.printer.vendor) {
      BOOST_TEST(contains(replay.sent, "~SD12"));  // The vendor's queue had Darkness=12.
    } else if (language != "pwg") {
      BOOST_TEST(
          (without_z64(replay.sent) == without_z64(with_corrections(replay.released, language))));
    }
  }
}

BOOST_AUTO_TEST_CASE(saved_options_that_these_labels_do_not_show_are_read_too) {
  const Settings settings = settings_for("", data_path("ppd/saved-options.ppd"));
  BOOST_TEST((settings.on_error == OnError::Mark));
  BOOST_TEST((settings.halftone == Halftone::Dither));
  BOOST_TEST(settings.text_size.value_or(Points{}).value == 12);
  BOOST_TEST(settings.text_encoding == "UTF-8");
  BOOST_TEST(settings.warnings.empty());
}

BOOST_AUTO_TEST_SUITE_END()
