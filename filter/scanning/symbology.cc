#include "scanning/symbology.h"

#include <algorithm>
#include <array>
#include <string>

#include "common/strings.h"

namespace qrlabel {
namespace {

using enum Symbology::Form;

constexpr auto symbologies = std::to_array<Symbology>({
    {"QR Code", Matrix, 4, 4, 1},
    {"Micro QR Code", Matrix, 2, 2, 1},
    {"Data Matrix", Matrix, 1, 2, 0},
    {"Aztec", Matrix, 1, 2, 1},
    {"PDF417", Stacked, 2, 17, 1},
    {"Code 128", Modular, 10, 11, 2, 6},
    {"Code 93", Modular, 10, 9, 1, 6},
    {"EAN-13", Modular, 11},
    {"EAN-8", Modular, 7},
    {"UPC-A", Modular, 9},
    {"UPC-E", Modular, 9},
    {"DataBar", Modular, 1},
    {"Code 39", TwoWidths, 10},
    {"ITF", TwoWidths, 10},
    {"Codabar", TwoWidths, 10},
});

std::string letters_and_digits(std::string_view name) {
  std::string plain = lower_case(name);
  std::erase_if(plain, [](char c) { return c == ' ' || c == '-'; });
  return plain;
}

}  // namespace

const Symbology* symbology_named(std::string_view name) {
  const std::string plain = letters_and_digits(name);
  // Later versions name variants, such as "Code 39 Extended".
  const auto* found = std::ranges::find_if(symbologies, [&](const Symbology& symbology) {
    return plain.starts_with(letters_and_digits(symbology.name));
  });
  return found == symbologies.end() ? nullptr : found;
}

}  // namespace qrlabel
