#pragma once

#include <random>
#include <string>
#include <vector>

#include "common/strings.h"

namespace qrlabel::test {

/// The same numbers on every machine, which the standard's distributions do not promise.
class Random {
 public:
  explicit Random(unsigned seed) : engine_(seed) {}

  int between(int least, int most) {
    return least + static_cast<int>(engine_() % static_cast<unsigned>(most - least + 1));
  }

  template <typename List>
  auto pick(const List& list) {
    return *std::next(std::begin(list), between(0, static_cast<int>(std::size(list)) - 1));
  }

  std::string bytes(int count) {
    std::string result;
    while (std::ssize(result) < count) {
      result.push_back(static_cast<char>(engine_()));
    }
    return result;
  }

  /// UTF-8, in runs that each come from one of the alphabets.
  std::string text(int characters, const std::vector<std::u32string_view>& alphabets,
                   int longest_run = 12) {
    std::u32string result;
    while (std::ssize(result) < characters) {
      const std::u32string_view alphabet = pick(alphabets);
      for (int run = between(1, longest_run); run > 0 && std::ssize(result) < characters; --run) {
        result.push_back(pick(alphabet));
      }
    }
    return to_utf8(result);
  }

 private:
  std::mt19937 engine_;
};

constexpr std::u32string_view digits = U"0123456789";
constexpr std::u32string_view capitals = U"ABCDEFGHIJKLMNOPQRSTUVWXYZ $%*+-./:";
constexpr std::u32string_view small_letters = U"abcdefghijklmnopqrstuvwxyz?=&_";
constexpr std::u32string_view accents = U"äöüßéèñçø";
constexpr std::u32string_view kanji = U"東京都倉庫棚番号麻杏石甘のはカナ茗荷";

}  // namespace qrlabel::test
