// Two scanners that we did not write.
#pragma once

#include <qrlabel/encoder.h>

#include <optional>
#include <string>
#include <vector>

#include "common/image.h"
#include "symbols/symbol_type.h"

namespace qrlabel::test {

struct Scan {
  std::string text;  ///< UTF-8.
  std::string bytes;
  std::string level;
  std::string identifier;
  int rotation = 0;  ///< Degrees clockwise.
  bool mirrored = false;
  DotRect area;

  int part = -1;  ///< From 0, in structured append.
  int parts = -1;
  std::string parity = {};
};

/// zxing-cpp, on a picture as it is.
std::vector<Scan> scan_with_zxing(const GreyImage& image);
std::vector<std::string> scan_with_zbar(const GreyImage& image);

/// The texts of a label's codes of every kind, sorted, by zxing-cpp.
std::vector<std::string> texts_on(const Bitmap& label, int rows_per_square = 1);

/// The symbol of this type that lies in the area with nothing else, by zxing-cpp.
std::optional<Scan> scan_area(const Bitmap& label, const DotRect& area, SymbolType type,
                              int rows_per_square = 1);

/// zxing-cpp reads rMQR from version 2.2.
bool can_scan(SymbolType type);

GreyImage picture_of(const Symbol& symbol);
Scan read_back(const Symbol& symbol);

struct PrintedSymbol : Scan {
  int version = 0;  ///< 0 unless every module is a solid block of whole dots.
  int module_width = 0;
  int module_height = 0;
  bool quiet_zone_clear = false;  ///< Four modules of white, all on the label.
};

/// From top to bottom and then from left to right. Dots are `rows_per_square` times as wide as
/// high.
std::vector<PrintedSymbol> scan_label(const Bitmap& label, int rows_per_square = 1);

int ink_in(const Bitmap& label, const DotRect& area);
inline int ink_on(const Bitmap& label) { return ink_in(label, label.bounds()); }
DotRect inked_area(const Bitmap& label, const DotRect& within);
inline DotRect inked_area(const Bitmap& label) { return inked_area(label, label.bounds()); }

}  // namespace qrlabel::test
