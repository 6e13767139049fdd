// The symbologies that markup can ask for, and what their standards say.
#pragma once

#include <array>
#include <string_view>

namespace qrlabel {

enum class SymbolType {
  Qr,
  MicroQr,
  Rmqr,
  DataMatrix,
  Aztec,
  Pdf417,
  Code128,
  Code39,
  Ean13,
  Ean8,
  UpcA,
  Itf14,
};

/// In modules.
struct QuietZone {
  int left = 0;
  int right = 0;
  int vertical = 0;  ///< Above, and below.

  static constexpr QuietZone all_round(int modules) { return {modules, modules, modules}; }
};

struct TypeFacts {
  SymbolType type;
  std::string_view tag;
  std::string_view name;
  std::string_view options;  ///< Those that it takes beside the options of every type.
  QuietZone quiet_zone;

  // Of a linear code only.
  int bar_modules = 0;         ///< The usual height of its bars.
  double usual_module_mm = 0;  ///< It gets no larger unless asked.
  double least_module_mm = 0;  ///< By its standard, or by GS1.
  std::size_t digits = 0;      ///< With the check digit, if it holds a GTIN.

  [[nodiscard]] constexpr bool is_linear() const { return bar_modules > 0; }
};

// Aztec needs no quiet zone, nor does a linear code above and below. One module keeps them clear of
// other ink.
// clang-format off
inline constexpr auto symbol_types = std::to_array<TypeFacts>({
    {SymbolType::Qr,         "qr",         "QR Code",     "ec version mask gs1 charset eci split", {4, 4, 4}},
    {SymbolType::MicroQr,    "microqr",    "Micro QR",    "ec version mask charset eci",           {2, 2, 2}},
    {SymbolType::Rmqr,       "rmqr",       "rMQR",        "ec charset eci",                        {2, 2, 2}},
    {SymbolType::DataMatrix, "datamatrix", "Data Matrix", "gs1 charset eci",                       {1, 1, 1}},
    {SymbolType::Aztec,      "aztec",      "Aztec",       "ec charset eci",                        {1, 1, 1}},
    {SymbolType::Pdf417,     "pdf417",     "PDF417",      "ec charset eci",                        {2, 2, 2}},
    {SymbolType::Code128,    "code128",    "Code 128",    "height gs1", {10, 10, 1}, 28, 0.51, 0.25},
    {SymbolType::Code39,     "code39",     "Code 39",     "height",     {10, 10, 1}, 28, 0.51, 0.25},
    {SymbolType::Ean13,      "ean13",      "EAN-13",      "height",     {11, 7, 1},  69, 0.43, 0.264, 13},
    {SymbolType::Ean8,       "ean8",       "EAN-8",       "height",     {7, 7, 1},   55, 0.43, 0.264, 8},
    {SymbolType::UpcA,       "upca",       "UPC-A",       "height",     {9, 9, 1},   69, 0.43, 0.264, 12},
    {SymbolType::Itf14,      "itf14",      "ITF-14",      "height",     {10, 10, 1}, 52, 0.64, 0.495, 14},
});
// clang-format on

constexpr const TypeFacts& facts_of(SymbolType type) {
  return symbol_types[static_cast<std::size_t>(type)];
}

/// EAN and UPC, which have their digits between long guard bars.
constexpr bool is_retail(SymbolType type) {
  return type == SymbolType::Ean13 || type == SymbolType::Ean8 || type == SymbolType::UpcA;
}

}  // namespace qrlabel
