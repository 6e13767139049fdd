#include "penalty.h"

#include <algorithm>
#include <array>
#include <bit>
#include <cstdlib>

#include "version.h"

namespace qrlabel::qr {
namespace {

constexpr int n2 = 3;
constexpr int n3 = 40;
constexpr int n4 = 10;

/// The first `count` columns of a strip.
constexpr Word first_columns(int count) {
  return count >= word_bits ? ~Word{0} : (Word{1} << count) - 1;
}

// A run of 5 + i modules of one colour scores 3 + i: a point for each module that ends five of
// a kind, and for the two modules after the last such.
int runs(std::span<const Word> rows, Word columns) {
  int points = 0;
  Word ends_two = 0;
  Word ends_three = 0;
  Word ends_four = 0;
  Word ends_five = 0;
  Word ended_five_above = 0;
  for (std::size_t y = 1; y < rows.size(); ++y) {
    const Word same = ~(rows[y] ^ rows[y - 1]) & columns;
    const Word after_five = ends_five | ended_five_above;
    ended_five_above = ends_five;
    ends_five = ends_four & same;
    ends_four = ends_three & same;
    ends_three = ends_two & same;
    ends_two = same;
    points += std::popcount(ends_five | after_five);
  }
  return points + std::popcount(ends_five | ended_five_above) + std::popcount(ends_five);
}

// Dark, light, three dark, light, dark, with four light modules before or after. The quiet zone
// counts as light.
int finder_lookalikes(std::span<const Word> rows) {
  constexpr std::size_t light = 4;
  std::array<Word, symbol_size(max_version) + 2 * light> padded;  // NOLINT(*-member-init)
  std::fill_n(padded.begin(), light, 0);
  std::fill_n(std::ranges::copy(rows, &padded[light]).out, light, 0);
  int count = 0;
  for (std::size_t y = 0; y + 7 <= rows.size(); ++y) {
    const Word* m = &padded[light + y];
    const Word pattern = m[0] & m[2] & m[3] & m[4] & m[6] & ~(m[1] | m[5]);
    const Word dark_before = m[-4] | m[-3] | m[-2] | m[-1];
    const Word dark_after = m[7] | m[8] | m[9] | m[10];
    count += std::popcount(pattern & ~(dark_before & dark_after));
  }
  return count;
}

int column_penalty(const Matrix& matrix) {
  int points = 0;
  for (int strip = 0; strip < matrix.strips(); ++strip) {
    points += runs(matrix.strip(strip), first_columns(matrix.size() - strip * word_bits)) +
              n3 * finder_lookalikes(matrix.strip(strip));
  }
  return points;
}

// Blocks of 2 by 2 modules in one colour, overlapping ones included.
int blocks_of_four(const Matrix& matrix) {
  int count = 0;
  for (int strip = 0; strip < matrix.strips(); ++strip) {
    const std::span<const Word> rows = matrix.strip(strip);
    // The last strip is never full, so what it takes from itself here is masked out.
    const std::span<const Word> beside = matrix.strip(std::min(strip + 1, matrix.strips() - 1));
    const Word columns = first_columns(matrix.size() - 1 - strip * word_bits);
    Word pairs_above = 0;
    Word above = 0;
    for (std::size_t y = 0; y < rows.size(); ++y) {
      const Word right = rows[y] >> 1U | beside[y] << (word_bits - 1);
      const Word pairs = ~(rows[y] ^ right) & columns;
      count += std::popcount(pairs & pairs_above & ~(rows[y] ^ above));
      pairs_above = pairs;
      above = rows[y];
    }
  }
  return count;
}

// Whole steps of 5 % by which the share of dark modules misses 50 %.
int imbalance(const Matrix& matrix) {
  int dark = 0;
  for (int strip = 0; strip < matrix.strips(); ++strip) {
    for (const Word row : matrix.strip(strip)) {
      dark += std::popcount(row);
    }
  }
  const int all = matrix.size() * matrix.size();
  return std::abs(20 * dark - 10 * all) / all;
}

int total_penalty(const BothWays& symbol) {
  return column_penalty(symbol.upright) + column_penalty(symbol.transposed) +
         n2 * blocks_of_four(symbol.upright) + n4 * imbalance(symbol.upright);
}

// ARM always has an instruction that counts bits; on x86-64 the processor must be asked.
#if defined(__x86_64__) && defined(__GNUC__) && !defined(QRLABEL_PORTABLE)
#define QRLABEL_ASK_FOR_POPCNT
[[gnu::target("popcnt"), gnu::flatten]] int total_penalty_with_popcnt(const BothWays& symbol) {
  return total_penalty(symbol);
}
#endif

}  // namespace

int penalty(const BothWays& symbol) {
#ifdef QRLABEL_ASK_FOR_POPCNT
  if (__builtin_cpu_supports("popcnt")) {
    return total_penalty_with_popcnt(symbol);
  }
#endif
  return total_penalty(symbol);
}

}  // namespace qrlabel::qr
