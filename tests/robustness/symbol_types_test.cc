// A random payload in each type of symbol, through text or PDF and each printer language.
#include <fmt/core.h>
#include <qrlabel/payload.h>

#include <boost/algorithm/hex.hpp>

#include "common/error.h"
#include "support/jobs.h"
#include "support/models.h"
#include "support/pdf.h"
#include "support/random.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

struct Sample {
  std::string options;
  std::string written;
  std::string scanned;
  bool binary = false;
};

Sample escaped(const std::string& payload) {
  std::string written;
  for (const char32_t c : from_utf8(payload)) {
    written += c > ' ' && c < '[' ? to_utf8({&c, 1})
                                  : fmt::format("\\u{{{:X}}}", static_cast<unsigned>(c));
  }
  return {"escape", written, payload};
}

Sample gs1_sample(Random& random) {
  std::string gtin = random.text(13, {digits});
  gtin += gs1_check_digit(gtin);
  Sample sample{"gs1", "", ""};
  for (int left = random.between(1, 3); left-- > 0;) {
    const std::string field = random.pick(Strings{"01", "17", "10", "21", "235", "3103"});
    const bool fixed = field == "01" || field == "17" || field == "3103";
    const std::string data = field == "01" ? gtin
                             : fixed       ? "290131"
                                     : random.text(random.between(1, 6), {digits, U"ABCxyz%-/"}, 3);
    sample.written += fmt::format("({}){}", field, data);
    sample.scanned += field + data + (fixed || left == 0 ? "" : "\x1D");
  }
  return sample;
}

Sample sample_for(const TypeFacts& type, Random& random) {
  if (type.digits > 0) {
    std::string number = random.text(static_cast<int>(type.digits) - 1, {digits, U"0"}, 4);
    number[0] =
        type.type == SymbolType::Ean13 && number[0] == '0' ? '4' : number[0];  // Or it is UPC-A.
    const std::string whole = number + gs1_check_digit(number);
    return {"", random.between(0, 1) == 0 ? number : whole, whole};
  }
  if (type.options.find("gs1") != std::string_view::npos && random.between(0, 3) == 0) {
    return gs1_sample(random);
  }
  switch (type.type) {
    case SymbolType::Code39:
      return escaped(random.text(random.between(2, 10), {digits, U"ABCXYZ-. "}));
    case SymbolType::Code128:
      return escaped(
          random.text(random.between(2, 14), {digits, capitals, small_letters, U"\t\r^~\\[]"}, 6));
    case SymbolType::MicroQr:
      return escaped(
          random.text(random.between(1, 6), {digits, capitals, small_letters, kanji}, 3));
    default: break;
  }
  const int length = random.between(1, random.pick(std::array{6, 20, 36}));
  if (random.between(0, 3) == 0) {
    const std::string bytes = random.bytes(length);
    return {"hex", boost::algorithm::hex(bytes), bytes, true};
  }
  return escaped(
      random.text(length, {digits, capitals, small_letters, accents, kanji, U"\r\n\t^~\\[]"}, 8));
}

/// On one line beside other ink, in any of the four turns.
std::string as_pdf(const std::string& markup, Random& random, const Media& media) {
  const Size page{media.size.width, media.continuous ? 250 : media.size.height};
  const int turns = random.between(0, 3);
  const Size upright = page.turned(turns);
  const Transform turn = Transform::clockwise(turns);
  const PageRect turned = turn(rect_of(upright));
  const double size = std::min(8.0, 0.7 * upright.width / static_cast<double>(markup.size()));
  const double y = upright.height * random.between(50, 75) / 100;
  return Pdf{{{fmt::format("{} {} {} {} {} {} cm ", turn.a, turn.b, turn.c, turn.d, -turned.left,
                           -turned.top) +
                   text_at(10, y + 10, "Above", 6) + text_at(10, y, markup, size),
               page}}}
      .bytes();
}

}  // namespace

BOOST_AUTO_TEST_SUITE(robustness_symbol_types)

BOOST_AUTO_TEST_CASE(each_type_scans_as_its_payload_or_the_job_is_refused) {
  constexpr unsigned cases = 30;
  for (const TypeFacts& type : symbol_types) {
    unsigned printed = 0;
    for (unsigned seed = 0; seed < cases; ++seed) {
      Random random(seed + cases * static_cast<unsigned>(type.type));
      const std::string& model = model_of_each_language[seed % model_of_each_language.size()];
      const std::string options =
          model.starts_with("generic") && model.find("escpos") == std::string::npos ? "media=4x2in"
          : model == "dymo-lw-450" ? "Resolution=300x600dpi"
                                   : "";
      const Settings settings = settings_for(options, model);
      const int rows = settings.printer.resolution.rows_per_square();
      const Sample sample = sample_for(type, random);
      const std::string markup =
          fmt::format("[[{} {} {}:{}]]", type.tag, sample.options,
                      random.pick(Strings{"", "", "caption", "caption=off", "size=fill", "module=3",
                                          "align=center"}),
                      sample.written);
      const std::string job =
          random.between(0, 1) == 1 ? as_pdf(markup, random, settings.media) : "Bin " + markup;
      BOOST_TEST_INFO_SCOPE("seed " << seed << ": " << model << ' ' << markup);
      try {
        const Label label = labels_of(job, options, model).at(0);
        const StampedSymbol& symbol = label.symbols.at(0);
        if (const std::optional<Scan> scan = scan_of(symbol, label.dots, rows)) {
          BOOST_TEST((sample.binary ? scan->bytes : scan->text) == sample.scanned);
          BOOST_TEST((sample.options == "gs1") ==
                     (scan->identifier == "]C1" || scan->identifier == "]d2" ||
                      scan->identifier == "]Q3"));
        }
        const Labels sent =
            printed_by(settings, stream_of(job, options, model), label.dots.width());
        BOOST_TEST((trimmed_to_ink(sent.at(0)) == trimmed_to_ink(label.dots)));
        ++printed;
      } catch (const JobError& error) {
        BOOST_TEST(mentions(error.what(), "room"));
      }
    }
    BOOST_TEST(printed > cases * 2 / 3, type.tag << " printed only " << printed);
  }
}

BOOST_AUTO_TEST_SUITE_END()
