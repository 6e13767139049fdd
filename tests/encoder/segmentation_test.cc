#include "segmentation.h"

#include <zint.h>

#include <boost/test/unit_test.hpp>
#include <climits>

#include "bit_stream.h"
#include "character_set.h"
#include "support/peers.h"
#include "support/random.h"
#include "support/scanners.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

/// Tries every mode for every character.
int brute_force(const qr::Message& message, int version) {
  const std::size_t length = message.characters.size();
  int least = INT_MAX;
  for (unsigned choice = 0; choice < 1U << (2 * length); ++choice) {
    std::vector<qr::Run> runs;
    std::size_t i = 0;
    for (; i < length; ++i) {
      const Mode mode = qr::all_modes[choice >> (2 * i) & 3U];
      if ((message.characters[i].modes & qr::only(mode)) == 0) {
        break;
      }
      if (runs.empty() || runs.back().mode != mode) {
        runs.push_back({mode, 0});
      }
      ++runs.back().length;
    }
    least = i == length ? std::min(least, qr::bit_stream_length(message, message.characters, runs,
                                                                qr::indicators_of(version)))
                        : least;
  }
  return least;
}

struct Comparison {
  const char* name;
  std::vector<std::u32string_view> alphabets;
  Options options;
  ZintRequest zint;
};

}  // namespace

BOOST_AUTO_TEST_SUITE(encoder_segmentation)

BOOST_AUTO_TEST_CASE(no_choice_of_modes_is_shorter) {
  Random random(6);
  for (int round = 0; round < 200; ++round) {
    const std::string text =
        random.text(random.between(1, 9), {digits, digits, capitals, small_letters, kanji}, 7);
    const qr::Message message = qr::candidate_messages(text, {.charset = Charset::ShiftJis}).back();
    const int version = random.pick(std::array{9, 10, 26, 27});
    const auto runs = qr::shortest_segmentation(message.characters, qr::indicators_of(version));
    BOOST_TEST(qr::bit_stream_length(message, message.characters, runs,
                                     qr::indicators_of(version)) == brute_force(message, version),
               text);
  }
}

BOOST_AUTO_TEST_CASE(never_a_larger_version_than_zint) {
  const std::vector<Comparison> comparisons{
      {"ASCII", {digits, capitals, small_letters}, {}, {Level::M, DATA_MODE}},
      {"UTF-8",
       {digits, capitals, accents, kanji},
       {.charset = Charset::Utf8},
       {Level::M, UNICODE_MODE, 26}},
      {"Latin-1",
       {digits, capitals, accents},
       {.charset = Charset::Latin1},
       {Level::M, UNICODE_MODE, 3}},
      {"Shift JIS",
       {digits, capitals, small_letters, kanji},
       {.charset = Charset::ShiftJis},
       {Level::M, UNICODE_MODE, 20}},
      {"Shift JIS undeclared",
       {digits, capitals, small_letters, kanji},
       {.charset = Charset::ShiftJis, .eci = Eci::Off},
       {Level::M, UNICODE_MODE}}};
  Random random(7);
  for (Comparison comparison : comparisons) {
    int smaller = 0;
    for (int round = 0; round < 400; ++round) {
      const std::string text =
          random.text(random.between(1, round % 4 == 0 ? 600 : 80), comparison.alphabets);
      comparison.options.level = comparison.zint.level = random.pick(all_levels);
      const int theirs = version_of(zint_modules(text, comparison.zint).value());
      const Symbol ours = encode(text, comparison.options);
      BOOST_TEST(ours.version() <= theirs, comparison.name << ": " << text);
      if (comparison.options.eci != Eci::Off) {
        BOOST_TEST(read_back(ours).text == text);
      }
      smaller += ours.version() < theirs ? 1 : 0;
    }
    BOOST_TEST_MESSAGE(comparison.name << ": smaller than zint for " << smaller << " of 400");
  }
}

BOOST_AUTO_TEST_SUITE_END()
