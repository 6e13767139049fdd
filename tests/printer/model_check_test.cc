// The build's check of the models, on a source with one mistake at a time.
#include "support/jobs.h"
#include "support/process.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

const std::string sound_source = R"(
#include "common.defs"
#include "options.defs"
Manufacturer "Acme" ModelName "One" FileName "acme-one.ppd" PCFileName "one.ppd"
*Resolution k 1 0 0 0 "300dpi/300 dpi"
*CustomMedia "62x75mm.Roll/62 mm" 62mm 75mm 4.354 8.4 4.354 8.4 "" ""
Attribute qrlabelLanguage "" "brother-ql"
Attribute qrlabelFacts "" "HeadDots=720 PackBits CutterCommands=MK"
Attribute qrlabelMedia "62x75mm.Roll" "Continuous MediaOffset=12"
Group "PrinterSettings/Printer Settings"
Option "AfterPrint/After" PickOne AnySetup 10 *Choice "Cut" "" Choice "NoCut" ""
)";

Outcome check(const std::string& source) {
  const TemporaryFolder folder;
  write_file(folder / "acme.drv", source);
  output_of({{"ppdc", "-D", "VERSION=1", "-I", source_path("ppd"), "-d", folder / "ppd",
              folder / "acme.drv"}});
  return run({{build_path("check-models"), folder / "ppd"}});
}

}  // namespace

BOOST_AUTO_TEST_SUITE(printer_model_check)

BOOST_AUTO_TEST_CASE(a_sound_model_passes) {
  const Outcome outcome = check(sound_source);
  BOOST_TEST(outcome.status == 0);
  BOOST_TEST(outcome.err == "");
}

BOOST_AUTO_TEST_CASE(each_mistake_fails_with_the_names_of_the_model_and_the_mistake) {
  struct Case {
    std::string from;
    const char* to;
    const char* message;
  };
  for (const Case& c : std::vector<Case>{
           {"HeadDots=", "HeadDot=", "qrlabelFacts: there is no fact HeadDot"},
           {"Continuous", "Continous", "62x75mm.Roll: there is no fact Continous"},
           {"=720", "=72O", "HeadDots cannot be \"72O\"; use 8 to 32000"},
           {"=720", "=0 HeadDots=720", "HeadDots cannot be \"0\""},
           {"PackBits", "PackBits=Yes", "PackBits cannot be \"Yes\""},
           {"=MK", "=MX", "CutterCommands cannot be \"MX\""},
           {"PackBits", "DirectOnly", "the language brother-ql has no fact DirectOnly"},
           {"Continuous", "PackBits", "PackBits is a fact of the model"},
           {"MediaOffset=12", "", "lacks the fact MediaOffset"},
           {"brother-ql", "brother-lq", "qrlabelLanguage cannot be \"brother-lq\""},
           {"qrlabelLanguage", "qrlabelLangauge", "there is no attribute qrlabelLangauge"},
           {"qrlabelFacts", "qrlableFacts", "there is no attribute qrlableFacts"},
           {"qrlabelFacts \"", "qrlabelFacts \"Head", "there is no attribute qrlabelFacts Head"},
           {"qrlabelMedia \"62", "qrlabelMedia \"63", "\"63x75mm.Roll\", which the model lacks"},
           {"AfterPrint", "AfterPrnt", "there is no option AfterPrnt"},
           {"AfterPrint", "LabelTop", "the language brother-ql has no option LabelTop"},
           {"NoCut", "Nocut", "the option AfterPrint has no choice Nocut"},
           {"NoCut", "HalfCut", "the option AfterPrint has no choice HalfCut"},
           {"PrinterSettings/", "Other/", "AfterPrint belongs in the group PrinterSettings"},
           {"Manufacturer", R"(Option "QRLevl" PickOne AnySetup 10 *Choice "L" "" Manufacturer)",
            "there is no option QRLevl"},
           {"Manufacturer",
            R"(Group QRLabel Option "QRLevel" PickOne AnySetup 10 Choice "X" "" Manufacturer)",
            "the option QRLevel cannot be \"X\""},
           {"300dpi/", "300x400dpi/", "300 by 400 dpi"}}) {
    BOOST_TEST_INFO_SCOPE(c.from << " to " << c.to);
    std::string source = sound_source;
    const Outcome outcome = check(source.replace(source.find(c.from), c.from.size(), c.to));
    BOOST_TEST(outcome.status == 1);
    BOOST_TEST(outcome.err.starts_with("acme-one: error: "));
    BOOST_TEST(mentions(outcome.err, c.message));
  }
}

BOOST_AUTO_TEST_SUITE_END()
