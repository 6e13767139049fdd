#include "support/drawn_codes.h"

#include <fmt/format.h>
#include <fmt/ranges.h>
#include <zint.h>

#include <array>
#include <stdexcept>

#include "common/handle.h"
#include "support/scanners.h"

namespace qrlabel::test {
namespace {

/// Calls add(left, width) for each bar of a row.
template <typename IsBlack, typename Add>
void for_bars(int width, IsBlack is_black, Add add) {
  for (int x = 0; x < width; ++x) {
    const int left = x;
    while (x < width && is_black(x)) {
      ++x;
    }
    if (x > left) {
      add(left, x - left);
    }
  }
}

bool is_scaled_copy(const Bitmap& modules, const Bitmap& label, const DotRect& area) {
  bool same = area.width() % modules.width() == 0 && area.height() % modules.height() == 0;
  for (int y = 0; same && y < area.height(); ++y) {
    for (int x = 0; same && x < area.width(); ++x) {
      same =
          label.black(area.left + x, area.top + y) ==
          modules.black(x * modules.width() / area.width(), y * modules.height() / area.height());
    }
  }
  return same;
}

}  // namespace

Code::Code(Format format, const std::string& text) {
  constexpr std::array symbologies{BARCODE_QRCODE, BARCODE_DATAMATRIX, BARCODE_AZTEC,
                                   BARCODE_PDF417, BARCODE_CODE128,    BARCODE_CODE39,
                                   BARCODE_CODE93, BARCODE_EANX,       BARCODE_C25INTER};
  const Handle<zint_symbol, ZBarcode_Delete> symbol(ZBarcode_Create());
  symbol->symbology = symbologies.at(static_cast<std::size_t>(format));
  if (ZBarcode_Encode(symbol.get(), reinterpret_cast<const unsigned char*>(text.data()),
                      static_cast<int>(text.size())) >= ZINT_ERROR) {
    throw std::runtime_error(symbol->errtxt);
  }
  const auto is_black = [&](int x, int y) {
    return (symbol->encoded_data[y][x / 8] >> (x % 8) & 1) != 0;
  };
  int width = symbol->width;
  while (symbol->rows == 1 && !is_black(width - 1, 0)) {
    --width;
  }
  modules = Bitmap(width, symbol->rows);
  for (int y = 0; y < modules.height(); ++y) {
    for (int x = 0; x < modules.width(); ++x) {
      modules.blacken_if(is_black(x, y), x, y);
    }
  }
  row_height = is_linear() ? 30 : format == Format::PDF417 ? 3 : 1;
}

std::string as_shapes(const Code& code) {
  std::string content;
  for (int y = 0; y < code.modules.height(); ++y) {
    const int bottom = (code.modules.height() - 1 - y) * code.row_height;
    for_bars(
        code.modules.width(), [&](int x) { return code.modules.black(x, y); },
        [&](int left, int width) {
          content += fmt::format("{} {} {} {} re ", left, bottom, width, code.row_height);
        });
  }
  return content + "f ";
}

std::string as_picture(const Code& code, double pixels_in_module) {
  const auto [columns, rows] = code.size();
  const auto width = static_cast<int>(std::lround(columns * pixels_in_module));
  const int height = code.is_linear() ? 8 : static_cast<int>(std::lround(rows * pixels_in_module));
  std::string greys;
  for (int y = 0; y < height; ++y) {
    for (int x = 0; x < width; ++x) {
      greys += code.modules.black((2 * x + 1) * code.modules.width() / (2 * width),
                                  (2 * y + 1) * code.modules.height() / (2 * height))
                   ? '\0'
                   : '\xFF';
    }
  }
  return fmt::format("{} 0 0 {} 0 0 cm ", columns, rows) + inline_image(width, height, greys);
}

std::string as_glyphs(const Code& code) {
  std::string content = "BT /Bars 1 Tf ";
  for (int y = 0; y < code.modules.height(); ++y) {
    content += fmt::format("8 0 0 {} 0 {} Tm <{:02X}> Tj ", code.row_height,
                           (code.modules.height() - 1 - y) * code.row_height,
                           fmt::join(code.modules.row(y), ""));
  }
  return content + "ET ";
}

void add_barcode_font(Pdf& document) {
  std::string procedures;
  std::string names;
  std::string widths;
  for (int pattern = 0; pattern < 256; ++pattern) {
    std::string glyph = "8 0 0 0 8 8 d1 ";
    for_bars(
        8, [&](int x) { return (pattern << x & 0x80) != 0; },
        [&](int left, int width) { glyph += fmt::format("{} 0 {} 8 re f ", left, width); });
    procedures +=
        fmt::format("/b{} {} 0 R", pattern, Pdf::first_object + std::ssize(document.objects));
    document.objects.push_back(pdf_stream("", glyph));
    names += fmt::format("/b{}", pattern);
    widths += "8 ";
  }
  document.fonts += fmt::format("/Bars {} 0 R", Pdf::first_object + std::ssize(document.objects));
  document.objects.push_back(fmt::format(
      "<</Type/Font/Subtype/Type3/FontBBox[0 0 8 8]/FontMatrix[.125 0 0 .125 0 0]/CharProcs<<{}>>"
      "/Encoding<</Differences[0{}]>>/FirstChar 0/LastChar 255/Widths[{}]>>",
      procedures, names, widths));
}

std::string placed(const std::string& drawing, Point origin, double module, int quarter_turns) {
  const Transform turn = Transform::clockwise(quarter_turns).then(Transform::scale(module, module));
  return fmt::format("q {:.6f} {:.6f} {:.6f} {:.6f} {:.4f} {:.4f} cm {}Q\n", turn.a, turn.b, turn.c,
                     turn.d, origin.x, origin.y, drawing);
}

std::optional<int> exact_module(const Code& code, const Bitmap& label, const DotRect& area,
                                int rows_per_square) {
  const DotRect ink = inked_area(label, area);
  for (int turns = 0; turns < 4 && !ink.empty(); ++turns) {
    const Bitmap modules = code.modules.turned(turns);
    const int across = ink.width() / modules.width();
    const int down = ink.height() / modules.height();
    const bool square = code.row_height > 1 || down == across * rows_per_square;
    if (square && is_scaled_copy(modules, label, ink)) {
      return turns % 2 == 0 ? across : down / rows_per_square;
    }
  }
  return std::nullopt;
}

}  // namespace qrlabel::test
