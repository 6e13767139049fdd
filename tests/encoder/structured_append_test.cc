#include <qrlabel/structured_append.h>

#include <numeric>

#include "support/jobs.h"
#include "support/peers.h"
#include "support/random.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

int parity_of(const std::string& bytes) {
  return std::accumulate(bytes.begin(), bytes.end(), 0,
                         [](int sum, unsigned char byte) { return sum ^ byte; });
}

}  // namespace

BOOST_AUTO_TEST_SUITE(encoder_structured_append)

BOOST_AUTO_TEST_CASE(parts_of_one_size_read_back_in_order_with_the_parity_of_all) {
  Random random(1);
  for (int round = 0; round < 60; ++round) {
    const int count = random.between(2, 16);
    const std::vector<std::u32string_view> alphabets{
        digits, capitals, round % 2 == 0 ? kanji : accents, round % 3 == 0 ? U"😀€" : small_letters};
    const std::string payload =
        random.text(random.between(count, round % 10 == 0 ? 1200 : 120), alphabets);
    BOOST_TEST_INFO_SCOPE(count << " parts of " << payload);
    const std::vector<AppendedSymbol> parts =
        encode_split(payload, count, {.level = random.pick(all_levels), .raise_level = true});
    BOOST_TEST_REQUIRE(std::ssize(parts) == count);
    std::string text;
    std::string bytes;
    for (int i = 0; const auto& [symbol, piece] : parts) {
      const Scan scan = read_back(symbol);
      BOOST_TEST(scan.text == piece);
      BOOST_TEST(scan.part == i++);
      BOOST_TEST(scan.parts == count);
      BOOST_TEST(symbol.version() == parts[0].symbol.version());
      BOOST_TEST((symbol.level() == parts[0].symbol.level()));
      text += scan.text;
      bytes += scan.bytes;
    }
    BOOST_TEST(text == payload);
    BOOST_TEST(read_back(parts.back().symbol).parity == std::to_string(parity_of(bytes)));
  }
}

BOOST_AUTO_TEST_CASE(the_modules_are_those_of_zint_and_libqrencode) {
  Random random(2);
  for (int round = 0; round < 40; ++round) {
    const int count = random.between(2, 16);
    const std::string payload = random.text(random.between(count, 500), {small_letters});
    const Level level = random.pick(all_levels);
    const std::vector<AppendedSymbol> parts = encode_split(payload, count, {.level = level});
    const int version = parts[0].symbol.version();
    Strings pieces;
    for (const auto& [symbol, piece] : parts) {
      pieces.push_back(piece);
      const ZintRequest request{
          .level = level,
          .version = version,
          .mask = symbol.mask(),
          .part = {static_cast<int>(pieces.size()), count, parity_of(payload)}};
      BOOST_TEST((zint_modules(piece, request) == modules_of(symbol)));
    }
    // libqrencode cannot be given a mask.
    const Modules theirs = libqrencode_split_modules(pieces, version, level).at(1);
    int matches = 0;
    for (int mask = 0; mask < 8; ++mask) {
      matches +=
          modules_of(encode_split(payload, count, {.level = level, .mask = mask})[1].symbol) ==
                  theirs
              ? 1
              : 0;
    }
    BOOST_TEST(matches == 1);
  }
}

BOOST_AUTO_TEST_CASE(the_version_is_the_smallest_that_will_do) {
  // After its header, version 1-M has 12 bytes left, and version 40-L 2,951.
  BOOST_TEST(encode_split(std::string(36, 'a'), 3)[0].symbol.version() == 1);
  BOOST_TEST(encode_split(std::string(37, 'a'), 3)[0].symbol.version() == 2);
  BOOST_TEST(encode_split(std::string(5902, 'a'), 2, {.level = Level::L})[0].symbol.version() ==
             40);
  BOOST_CHECK_THROW((void)encode_split(std::string(5903, 'a'), 2, {.level = Level::L}),
                    EncodeError);
  BOOST_CHECK_THROW((void)encode_split("äö", 3), EncodeError);
  BOOST_CHECK_THROW((void)encode_split(std::string(40, 'a'), 17), EncodeError);
}

BOOST_AUTO_TEST_SUITE_END()
