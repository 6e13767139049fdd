// A random payload and options, through text or PDF and a random model: the same bytes, or refused.
#include <fmt/core.h>

#include <boost/algorithm/hex.hpp>

#include "common/error.h"
#include "support/jobs.h"
#include "support/models.h"
#include "support/pdf.h"
#include "support/random.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

struct Markup {
  std::string text;
  std::string payload;
  bool binary = false;
};

std::string escaped(const std::string& payload) {
  std::string text;
  for (const char32_t c : from_utf8(payload)) {
    text += c > ' ' && c < '[' ? to_utf8({&c, 1})
                               : fmt::format("\\u{{{:X}}}", static_cast<unsigned>(c));
  }
  return text;
}

Markup random_markup(Random& random, bool ascii_only) {
  std::string options;
  for (const Strings& choices : {Strings{"ec=L", "ec=M", "ec=Q", "ec=H"},
                                 {"size=fill", "size=14mm", "module=3", "module=0.4mm"},
                                 {"version=2", "version=7"},
                                 {"mask=0", "mask=3", "mask=6"},
                                 {"quiet=5"},
                                 {"align=center", "align=right"}}) {
    options += random.between(0, 3) == 0 ? ' ' + random.pick(choices) : "";
  }
  const int length = random.between(1, random.pick(std::array{8, 24, 90}));
  const std::vector<std::u32string_view> everything{digits,  capitals, small_letters,
                                                    accents, kanji,    U"^~\\{}<>\"'"};
  switch (random.between(0, 3)) {
    case 0: {
      const std::string bytes = random.bytes(length);
      return {fmt::format("[[qr hex{}:{}]]", options, boost::algorithm::hex(bytes)), bytes, true};
    }
    case 1: {
      const std::string text = random.text(length / 3 + 1, everything) + "\n]] ";
      return {fmt::format("[[qr escape{}:{}]]", options, escaped(text)), text};
    }
    default: {
      const std::string text =
          'a' +
          random.text(length,
                      ascii_only ? std::vector{digits, capitals, small_letters} : everything) +
          'z';
      return {fmt::format("[[qr{}:{}]]", options, text), text};
    }
  }
}

/// On one line, in type that is small enough, anywhere on a page of the label's size.
std::string as_pdf(const std::string& markup, Random& random, const Media& media) {
  const Size page{media.size.width, media.continuous ? 150 : media.size.height};
  const double size = std::min(8.0, 0.7 * page.width / static_cast<double>(markup.size()));
  const double x = 6 + random.between(0, 10) * 0.01 * page.width;
  const double y = page.height * random.between(30, 85) / 100;
  return Pdf{{{text_at(x, y, markup, size, random.pick(Strings{"F", "T", "C"})), page}}}.bytes();
}

}  // namespace

BOOST_AUTO_TEST_SUITE(robustness_property)

BOOST_AUTO_TEST_CASE(a_code_scans_as_its_payload_or_the_job_is_refused) {
  const Strings models = all_models();
  constexpr unsigned cases = 300;
  unsigned printed = 0;
  for (unsigned seed = 0; seed < cases; ++seed) {
    Random random(seed);
    const std::string model = random.pick(models);
    const bool any_size = settings_for("", model).media.name.starts_with("4x6");
    const std::string options =
        (any_size ? fmt::format("media={}x{}mm ", random.between(25, 70), random.between(20, 50))
                  : "") +
        random.pick(Strings{"", "QRLevel=H", "QRSize=Fill", "Halftone=Dither", "OffsetRight=2mm"});
    const Settings settings = settings_for(options, model);
    const bool through_pdf = random.between(0, 1) == 1;
    const Markup markup = random_markup(random, through_pdf);
    const std::string job =
        through_pdf ? as_pdf(markup.text, random, settings.media) : "Bin " + markup.text;
    BOOST_TEST_INFO_SCOPE("seed " << seed << ": " << model << ' ' << options << ' ' << markup.text);
    try {
      const Labels labels = decode(settings.printer.model.language, stream_of(job, options, model));
      const std::vector<PrintedSymbol> symbols = scan_label(labels.at(0));
      BOOST_TEST_REQUIRE(symbols.size() == 1U);
      BOOST_TEST((markup.binary ? symbols[0].bytes : symbols[0].text) == markup.payload);
      BOOST_TEST(symbols[0].quiet_zone_clear);
      ++printed;
    } catch (const JobError& error) {
      BOOST_TEST(mentions(error.what(), "room"));
    }
  }
  BOOST_TEST_MESSAGE(printed << " of " << cases << " printed");
  BOOST_TEST(printed > cases * 2 / 3);
}

BOOST_AUTO_TEST_SUITE_END()
