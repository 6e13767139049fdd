// Codes as other programs put them into a PDF. zint makes their modules.
#pragma once

#include <optional>
#include <string>

#include "common/image.h"
#include "support/pdf.h"

namespace qrlabel::test {

enum class Format { QR, DataMatrix, Aztec, PDF417, Code128, Code39, Code93, Ean13, Itf };

struct Code {
  Code(Format format, const std::string& text);

  [[nodiscard]] bool is_linear() const { return modules.height() == 1; }
  /// In modules.
  [[nodiscard]] Size size() const {
    return {1.0 * modules.width(), 1.0 * row_height * modules.height()};
  }

  Bitmap modules;
  int row_height = 1;
};

// Each of these draws a code upwards from the origin, with one unit to a module.

std::string as_shapes(const Code& code);
std::string as_picture(const Code& code, double pixels_in_module);
/// Needs the font that add_barcode_font gives the document.
std::string as_glyphs(const Code& code);

/// A Type 3 font, whose glyphs are the patterns of eight modules.
void add_barcode_font(Pdf& document);

/// Such a drawing with its origin at this place, in points, and turned anticlockwise about it.
std::string placed(const std::string& drawing, Point origin, double module, int quarter_turns = 0);

/// In points.
constexpr double dots(double count, int dpi = 203) { return count * 72 / dpi; }

/// The dots to a module, if the ink in `area` is exactly this code, in any of the four turns.
std::optional<int> exact_module(const Code& code, const Bitmap& label, const DotRect& area,
                                int rows_per_square = 1);

}  // namespace qrlabel::test
