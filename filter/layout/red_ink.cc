#include "layout/red_ink.h"

#include <algorithm>

namespace qrlabel {
namespace {

/// With their quiet zones.
Bitmap places_of_codes(const Label& label) {
  Bitmap places(label.dots.width(), label.dots.height());
  for (const StampedSymbol& symbol : label.symbols) {
    places.fill(symbol.with_quiet_zone, true);
  }
  for (const FoundCode& code : label.codes) {
    const int quiet = static_cast<int>(4 * std::max(code.own_module, 1.0 * code.module.value));
    places.fill(code.area.grown(quiet, quiet), true);
  }
  return places;
}

}  // namespace

RedInk::RedInk(const GreyImage& whole, const GreyImage& without_red)
    : strong(whole.width(), whole.height()), any(strong) {
  constexpr int half_covered = 170;  // The grey of a dot that is half pure red.
  constexpr int paper = 250;
  for (int y = 0; y < whole.height(); ++y) {
    for (int x = 0; x < whole.width(); ++x) {
      const bool is_red = without_red.at(x, y) == GreyImage::white;
      strong.blacken_if(is_red && whole.at(x, y) < half_covered, x, y);
      any.blacken_if(is_red && whole.at(x, y) < paper, x, y);
    }
  }
}

// Pink prints where it would on any roll: as text and lines, but not as a ground.
void add_red(const RedInk& ink, const Bitmap& plain, const Bitmap& black, Label& label) {
  const Bitmap codes = places_of_codes(label);
  label.red = Bitmap(label.dots.width(), label.dots.height());
  for (int y = 0; y < label.dots.height(); ++y) {
    const std::span<std::uint8_t> dots = label.dots.row(y);
    for (std::size_t i = 0; i < dots.size(); ++i) {
      const int kept = codes.row(y)[i] | (dots[i] ^ plain.row(y)[i]);
      const int red = (ink.strong.row(y)[i] | (ink.any.row(y)[i] & plain.row(y)[i])) & ~kept;
      label.red.row(y)[i] = static_cast<std::uint8_t>(red);
      dots[i] = static_cast<std::uint8_t>((dots[i] & kept) | (black.row(y)[i] & ~kept) | red);
    }
  }
}

}  // namespace qrlabel
