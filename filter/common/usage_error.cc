#include "common/usage_error.h"

#include <algorithm>
#include <cstdint>
#include <vector>

#include "common/strings.h"

namespace qrlabel {
namespace {

/// Insertions, deletions, replacements and swaps of neighbours.
std::size_t edit_distance(const std::string& a, const std::string& b) {
  std::vector<std::vector<std::size_t>> cost(a.size() + 1, std::vector<std::size_t>(b.size() + 1));
  for (std::size_t i = 0; i <= a.size(); ++i) {
    for (std::size_t j = 0; j <= b.size(); ++j) {
      cost[i][j] = i == 0 || j == 0
                       ? i + j
                       : std::min({cost[i - 1][j] + 1, cost[i][j - 1] + 1,
                                   cost[i - 1][j - 1] + (a[i - 1] == b[j - 1] ? 0 : 1)});
      if (i > 1 && j > 1 && a[i - 1] == b[j - 2] && a[i - 2] == b[j - 1]) {
        cost[i][j] = std::min(cost[i][j], cost[i - 2][j - 2] + 1);
      }
    }
  }
  return cost.back().back();
}

}  // namespace

std::string suggestion(std::string_view word, std::span<const std::string> names) {
  const std::string typed = lower_case(word.substr(0, 100));
  std::size_t least = typed.size() / 3 + 2;
  std::string best;
  for (const std::string& name : names) {
    const bool is_part = typed.size() > 2 && lower_case(name).find(typed) != std::string::npos;
    const std::size_t distance =
        std::min(edit_distance(typed, lower_case(name)), is_part ? std::size_t{2} : SIZE_MAX);
    if (distance < least) {
      least = distance;
      best = name;
    }
  }
  return best.empty() ? "" : " (did you mean " + best + "?)";
}

}  // namespace qrlabel
