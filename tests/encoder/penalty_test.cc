#include "penalty.h"

#include <boost/test/unit_test.hpp>

#include "support/peers.h"
#include "support/random.h"

using namespace qrlabel;
using namespace qrlabel::test;

namespace {

int plain_line_penalty(const std::string& line) {
  int points = 0;
  for (std::size_t start = 0, end = 0; start < line.size(); start = end) {
    end = std::min(line.find_first_not_of(line[start], start), line.size());
    points += end - start >= 5 ? 3 + static_cast<int>(end - start - 5) : 0;
  }
  const std::string padded = "...." + line + "....";
  for (std::size_t at = 0; at + 15 <= padded.size(); ++at) {
    points += padded.substr(at, 11) == "....#.###.#" || padded.substr(at + 4, 11) == "#.###.#...."
                  ? 40
                  : 0;
  }
  return points;
}

/// Table 11, module by module.
int plain_penalty(const Modules& m) {
  const std::size_t size = m.size();
  int points = 0;
  double dark = 0;
  for (std::size_t i = 0; i < size; ++i) {
    std::string row;
    std::string column;
    for (std::size_t j = 0; j < size; ++j) {
      row += m[i][j] ? '#' : '.';
      column += m[j][i] ? '#' : '.';
      dark += m[i][j] ? 1 : 0;
      const bool block = i > 0 && j > 0 && m[i][j] == m[i - 1][j] && m[i][j] == m[i][j - 1] &&
                         m[i][j] == m[i - 1][j - 1];
      points += block ? 3 : 0;
    }
    points += plain_line_penalty(row) + plain_line_penalty(column);
  }
  return points +
         10 * static_cast<int>(std::abs(100 * dark / static_cast<double>(size * size) - 50) / 5);
}

}  // namespace

BOOST_AUTO_TEST_SUITE(encoder_penalty)

BOOST_AUTO_TEST_CASE(fast_penalty_equals_the_plain_one) {
  Random random(3);
  for (int size = 21; size <= 177; size += 4) {
    for (const int percent_dark : {0, 10, 35, 50, 80, 100}) {
      qr::Matrix matrix(size);
      Modules modules(static_cast<std::size_t>(size));
      for (int y = 0; y < size; ++y) {
        for (int x = 0; x < size; ++x) {
          const bool dark = random.between(0, 99) < percent_dark;
          matrix.darken(x, y, dark);
          modules[static_cast<std::size_t>(y)].push_back(dark);
        }
      }
      BOOST_TEST(qr::penalty(qr::BothWays(matrix)) == plain_penalty(modules));
    }
  }
}

BOOST_AUTO_TEST_CASE(the_mask_with_the_lowest_penalty_is_chosen) {
  Random random(4);
  for (int version = 1; version <= 40; ++version) {
    const std::string payload = random.bytes(7 * version);
    std::vector<int> penalties(8);
    for (int mask = 0; mask < 8; ++mask) {
      penalties[static_cast<std::size_t>(mask)] =
          plain_penalty(modules_of(encode(payload, {.min_version = version, .mask = mask})));
    }
    BOOST_TEST(encode(payload, {.min_version = version}).mask() ==
               std::ranges::min_element(penalties) - penalties.begin());
  }
}

BOOST_AUTO_TEST_CASE(zint_chooses_the_same_mask) {
  Random random(5);
  for (int length = 1; length < 2300; length += 1 + length / 8) {
    const std::string payload = random.text(length, {small_letters});
    BOOST_TEST((modules_of(encode(payload)) == zint_modules(payload, {})), "length " << length);
  }
}

BOOST_AUTO_TEST_SUITE_END()
