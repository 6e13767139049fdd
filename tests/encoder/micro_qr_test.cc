#include <qrlabel/micro_qr.h>

#include "support/jobs.h"
#include "support/peers.h"
#include "support/random.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

constexpr std::array micro_levels{Level::L, Level::M, Level::Q};

std::optional<MicroSymbol> try_micro(const std::string& payload, const Options& options) {
  try {
    return encode_micro(payload, options);
  } catch (const EncodeError&) {
    return std::nullopt;
  }
}

std::string read_micro(const MicroSymbol& symbol) {
  Bitmap dots(2 * symbol.size(), 2 * symbol.size());
  for (int y = 0; y < dots.height(); ++y) {
    for (int x = 0; x < dots.width(); ++x) {
      dots.blacken_if(symbol.dark(x / 2, y / 2), x, y);
    }
  }
  return scan_area(dots, dots.bounds(), SymbolType::MicroQr).value_or(Scan{}).text;
}

}  // namespace

BOOST_AUTO_TEST_SUITE(encoder_micro_qr)

BOOST_AUTO_TEST_CASE(each_symbol_holds_what_the_standard_says) {
  struct Row {
    int version;
    Level level;
    std::array<int, 4> characters;  // Digits, capitals, bytes and Kanji.
  };
  const Strings samples{"7", "A", "a", "東"};
  for (const auto& [version, level, characters] : {Row{1, Level::L, {5, 0, 0, 0}},
                                                   {2, Level::L, {10, 6, 0, 0}},
                                                   {2, Level::M, {8, 5, 0, 0}},
                                                   {3, Level::L, {23, 14, 9, 6}},
                                                   {3, Level::M, {18, 11, 7, 4}},
                                                   {4, Level::L, {35, 21, 15, 9}},
                                                   {4, Level::M, {30, 18, 13, 8}},
                                                   {4, Level::Q, {21, 13, 9, 5}}}) {
    for (std::size_t mode = 0; mode < samples.size(); ++mode) {
      std::string payload;
      for (int i = 0; i < characters[mode]; ++i) {
        payload += samples[mode];
      }
      if (!payload.empty()) {
        const MicroSymbol full = encode_micro(payload, {.level = level});
        BOOST_TEST(full.version() == version);
        BOOST_TEST(read_micro(full) == payload);
      }
      const auto larger = try_micro(payload + samples[mode], {.level = level});
      BOOST_TEST((!larger || larger->version() > version));
    }
  }
}

BOOST_AUTO_TEST_CASE(the_modules_are_those_of_zint_and_libqrencode) {
  Random random(1);
  int compared = 0;
  for (int round = 0; round < 1500; ++round) {
    const std::u32string_view alphabet = random.pick(std::array{digits, capitals, small_letters});
    const std::string payload = random.text(random.between(1, 20), {alphabet});
    const Level level = random.pick(micro_levels);
    const int version = random.between(1, 4);
    const std::optional<int> mask =
        round % 2 == 0 ? std::optional(random.between(0, 3)) : std::nullopt;
    const auto ours = try_micro(payload, {.level = level, .min_version = version, .mask = mask});
    if (!ours) {
      continue;
    }
    BOOST_TEST_INFO_SCOPE(payload << " in M" << ours->version() << level_name(level));
    // Asked for a version, zint raises the level where it can.
    const MicroSymbol raised = encode_micro(
        payload, {.level = level, .min_version = version, .mask = mask, .raise_level = true});
    BOOST_TEST((zint_modules(payload, {.level = raised.level(),
                                       .micro = true,
                                       .version = ours->version(),
                                       .mask = mask}) == modules_of(raised)));
    if (!mask && alphabet != capitals) {
      BOOST_TEST((libqrencode_micro_modules(payload, ours->version(), level) == modules_of(*ours)));
    }
    ++compared;
  }
  BOOST_TEST(compared > 1000);
}

BOOST_AUTO_TEST_CASE(mixed_text_reads_back_and_is_no_larger_than_zints) {
  Random random(2);
  int compared = 0;
  for (int round = 0; round < 1500; ++round) {
    const std::string payload =
        random.text(random.between(1, 22), {digits, digits, capitals, small_letters, kanji}, 7);
    const Level level = random.pick(micro_levels);
    BOOST_TEST_INFO_SCOPE(payload << " at " << level_name(level));
    const auto ours = try_micro(payload, {.level = level});
    // zint stores a lone Kanji as two bytes, whose character set a scanner then has to guess.
    const bool is_ascii = from_utf8(payload).size() == payload.size();
    if (const auto theirs = zint_modules(payload, {.level = level, .micro = true});
        theirs && is_ascii) {
      BOOST_TEST_REQUIRE(ours.has_value());
      BOOST_TEST(ours.value().size() <= std::ssize(*theirs));
      ++compared;
    }
    BOOST_TEST((!ours || read_micro(*ours) == payload));
  }
  BOOST_TEST(compared > 500);
}

BOOST_AUTO_TEST_CASE(what_it_cannot_declare_or_hold_is_refused) {
  BOOST_CHECK_THROW((void)encode_micro("Köln"), EncodeError);
  BOOST_CHECK_THROW((void)encode_micro("1", {.level = Level::H}), EncodeError);
  BOOST_CHECK_THROW((void)encode_micro("1", {.min_version = 5}), EncodeError);
  BOOST_CHECK_THROW((void)encode_micro("1", {.mask = 4}), EncodeError);
  BOOST_CHECK_THROW((void)encode_micro("(20)12", {.content = Content::Gs1}), EncodeError);
  BOOST_TEST(encode_micro("Köln", {.eci = Eci::Off}).version() == 3);
  BOOST_CHECK_EXCEPTION(
      (void)encode_micro(std::string(16, 'a')), EncodeError,
      [](const EncodeError& error) { return mentions(error.what(), "3 bytes too long"); });
}

BOOST_AUTO_TEST_SUITE_END()
