#include <boost/test/unit_test.hpp>
#include <thread>

#include "bit_stream.h"
#include "interleaving.h"
#include "support/jobs.h"
#include "support/peers.h"
#include "support/random.h"
#include "version.h"

using namespace qrlabel;
using namespace qrlabel::test;
using boost::test_tools::per_element;

namespace {

int capacity(Mode mode, int version, Level level) {
  const int bits = qr::data_bits(version, level) - qr::indicators_of(version).header_bits(mode);
  const std::array characters{bits * 3 / 10, bits * 2 / 11, bits / 8, bits / 13};
  return characters[qr::index(mode)];
}

std::size_t excess_of(const std::string& payload, const Options& options) {
  try {
    (void)encode(payload, options);
    return 0;
  } catch (const PayloadTooLong& error) {
    BOOST_TEST(mentions(error.what(), std::to_string(error.excess_bytes()) + " byte"));
    return error.excess_bytes();
  }
}

}  // namespace

BOOST_AUTO_TEST_SUITE(encoder_structure)

BOOST_AUTO_TEST_CASE(worked_example_has_its_blocks_interleaved) {
  const std::string url = "https://en.wikipedia.org/wiki/QR_code#Error_correction";
  const std::vector<std::vector<int>> blocks{
      {67, 102, 135, 71, 71, 7, 51, 162, 242, 246, 86, 226, 231, 118, 150},
      {182, 151, 6, 86, 70, 150, 18, 230, 247, 38, 114, 247, 118, 150, 182},
      {146, 245, 21, 37, 246, 54, 246, 70, 82, 52, 87, 39, 38, 247, 37, 246},
      {54, 247, 39, 38, 86, 55, 70, 150, 246, 224, 236, 17, 236, 17, 236, 17}};
  BOOST_TEST(encode(url, {.level = Level::Q}).version() == 5);
  const std::array runs{qr::Run{Mode::Byte, url.size()}};
  const auto data = qr::write_data_codewords(qr::message_of_bytes(url), runs, qr::indicators_of(5),
                                             qr::data_bits(5, Level::Q));
  auto sequence = qr::interleave_with_error_correction(data, 5, Level::Q);
  BOOST_TEST(sequence.size() == 134U);

  std::vector<int> expected;
  for (std::size_t i = 0; i < 16; ++i) {
    for (const auto& block : blocks) {
      if (i < block.size()) {
        expected.push_back(block[i]);
      }
    }
  }
  sequence.resize(expected.size());
  BOOST_TEST(sequence == expected, per_element());
}

BOOST_AUTO_TEST_CASE(alignment_tracks_follow_the_rule_except_in_version_32) {
  BOOST_TEST(qr::alignment_tracks(1).empty());
  BOOST_TEST(qr::alignment_tracks(7) == (std::vector{6, 22, 38}), per_element());
  BOOST_TEST(qr::alignment_tracks(22) == (std::vector{6, 26, 50, 74, 98}), per_element());
  BOOST_TEST(qr::alignment_tracks(32) == (std::vector{6, 34, 60, 86, 112, 138}), per_element());
}

BOOST_AUTO_TEST_CASE(every_version_and_level_is_full_at_its_capacity_in_every_mode) {
  Random random(1);
  const std::array alphabets{digits, capitals, small_letters, kanji};
  for (int version = 1; version <= 40; ++version) {
    for (const Level level : all_levels) {
      for (const Mode mode : qr::all_modes) {
        BOOST_TEST_INFO_SCOPE(version << level_name(level) << " mode " << qr::index(mode));
        const auto text_of = [&](int length) {
          return random.text(length, {alphabets[qr::index(mode)]});
        };
        const std::string full = text_of(capacity(mode, version, level));
        const Symbol symbol = encode(full, {.level = level});
        BOOST_TEST(symbol.version() == version);
        const Scan scan = read_back(symbol);
        BOOST_TEST(scan.text == full);
        BOOST_TEST(scan.level == std::string(1, level_name(level)));
        if (version < 40) {
          BOOST_TEST(encode(full + text_of(1), {.level = level}).version() == version + 1);
        } else {
          BOOST_TEST(excess_of(full + text_of(1), {.level = level}) ==
                     (mode == Mode::Kanji ? 3U : 1U));
        }
      }
    }
  }
}

BOOST_AUTO_TEST_CASE(matrices_equal_those_of_libqrencode) {
  Random random(2);
  for (int version = 1; version <= 40; ++version) {
    for (const Level level : all_levels) {
      BOOST_TEST_INFO_SCOPE(version << level_name(level));
      const std::array segments{
          Segment{Mode::Byte, random.bytes(capacity(Mode::Byte, version, level) - version % 4)}};
      const Modules theirs = libqrencode_modules(segments[0].data, version, level);
      // Three modules of the format information name the mask.
      const int mask = (theirs[8][2] ? 0 : 4) + (theirs[8][3] ? 2 : 0) + (theirs[8][4] ? 0 : 1);
      BOOST_TEST(
          (modules_of(encode_segments(
               segments, {.level = level, .min_version = version, .mask = mask})) == theirs));
    }
  }
}

BOOST_AUTO_TEST_CASE(every_mask_reads_back) {
  for (int mask = 0; mask < 8; ++mask) {
    const Symbol symbol = encode("LOT-0042", {.min_version = 7, .mask = mask});
    BOOST_TEST(symbol.mask() == mask);
    BOOST_TEST(symbol.size() == 45);
    BOOST_TEST(read_back(symbol).text == "LOT-0042");
  }
}

BOOST_AUTO_TEST_CASE(level_is_raised_only_while_the_version_stays) {
  BOOST_TEST(level_name(encode("LOT-0042", {.raise_level = true}).level()) == 'H');
  BOOST_TEST(level_name(encode("abcdefghijk", {.raise_level = true}).level()) == 'Q');
  BOOST_TEST(level_name(encode("abcdefghijklmn", {.raise_level = true}).level()) == 'M');
  BOOST_TEST(encode("abcdefghijk", {.raise_level = true}).version() == 1);
}

BOOST_AUTO_TEST_CASE(bad_calls_are_errors) {
  BOOST_TEST(excess_of(std::string(3000, 'x'), {.level = Level::L}) == 47U);
  BOOST_TEST(excess_of(std::string(1'000'000, '7'), {.level = Level::L}) == 1'000'000U - 7089);
  BOOST_CHECK_THROW((void)encode("a", {.min_version = 41}), EncodeError);
  BOOST_CHECK_THROW((void)encode("a", {.min_version = 0}), EncodeError);
  BOOST_CHECK_THROW((void)encode("a", {.mask = 8}), EncodeError);
  for (const Segment& bad : {Segment{Mode::Numeric, "1a"}, Segment{Mode::Alphanumeric, "a"},
                             Segment{Mode::Kanji, "\x93"}}) {
    BOOST_CHECK_THROW((void)encode_segments({&bad, 1}), EncodeError);
  }
}

BOOST_AUTO_TEST_CASE(threads_agree) {
  const auto all_versions = [] {
    std::vector<Symbol> symbols;
    for (int version = 1; version <= 40; ++version) {
      symbols.push_back(encode("東京 42", {.level = Level::Q, .min_version = version}));
    }
    return symbols;
  };
  std::vector<std::vector<Symbol>> results(8);
  {
    std::vector<std::jthread> threads;
    threads.reserve(results.size());
    for (auto& result : results) {
      threads.emplace_back([&] { result = all_versions(); });
    }
  }
  BOOST_TEST(std::ranges::count(results, all_versions()) == 8);
}

BOOST_AUTO_TEST_SUITE_END()
