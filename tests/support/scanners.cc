#include "support/scanners.h"

#include <zbar.h>

// After zbar, since it defines macros with the names of zbar's classes.
#define ZX_USE_UTF8
#include <ZXing/ReadBarcode.h>

#include <algorithm>
#include <array>
#include <set>
#include <stdexcept>
#include <tuple>

namespace qrlabel::test {
namespace {

constexpr int border = 24;

template <typename IsDark>
GreyImage enlarged(int width, int height, int zoom_x, int zoom_y, IsDark is_dark) {
  GreyImage image(width * zoom_x + 2 * border, height * zoom_y + 2 * border);
  for (int y = 0; y < height * zoom_y; ++y) {
    for (int x = 0; x < width; ++x) {
      if (is_dark(x, y / zoom_y)) {
        std::fill_n(image.row(y + border).begin() + border + x * zoom_x, zoom_x, 0);
      }
    }
  }
  return image;
}

auto reader_options() {
#if __has_include(<ZXing/ReaderOptions.h>)  // From version 2.2.
  ZXing::ReaderOptions options;
  options.setTextMode(ZXing::TextMode::Plain);
  return options;
#else
  return ZXing::DecodeHints();
#endif
}

std::vector<Scan> zxing(const GreyImage& image, bool pure,
                        ZXing::BarcodeFormats formats = ZXing::BarcodeFormat::QRCode,
                        bool as_it_is = false) {
  auto options = reader_options();
  options.setFormats(formats).setIsPure(pure);
  if (as_it_is) {
    options.setTryDownscale(false).setBinarizer(ZXing::Binarizer::FixedThreshold);
  }
  std::vector<Scan> scans;
  for (const auto& result : ZXing::ReadBarcodes(
           {image.row(0).data(), image.width(), image.height(), ZXing::ImageFormat::Lum},
           options)) {
    DotRect area{image.width(), image.height(), 0, 0};
    for (const auto& corner : result.position()) {
      area = area.joined({corner.x, corner.y, corner.x, corner.y});
    }
    scans.push_back({result.text(),
                     {result.bytes().begin(), result.bytes().end()},
                     result.ecLevel(),
                     result.symbologyIdentifier(),
                     (result.orientation() + 360) % 360,
                     result.isMirrored(),
                     area,
                     result.sequenceIndex(),
                     result.sequenceSize(),
                     result.sequenceId()});
  }
  return scans;
}

bool is_made_of_blocks(const Bitmap& label, const DotRect& area, int modules) {
  bool solid = area.width() % modules == 0 && area.height() % modules == 0;
  for (int y = 0; solid && y < area.height(); ++y) {
    for (int x = 0; solid && x < area.width(); ++x) {
      solid = label.black(area.left + x, area.top + y) ==
              label.black(area.left + x - x % (area.width() / modules),
                          area.top + y - y % (area.height() / modules));
    }
  }
  return solid;
}

PrintedSymbol measured(const Scan& scan, const Bitmap& label) {
  PrintedSymbol symbol{scan};
  for (int version = 1; version <= 40 && symbol.version == 0; ++version) {
    const int modules = 17 + 4 * version;
    if (is_made_of_blocks(label, scan.area, modules)) {
      symbol.version = version;
      symbol.module_width = scan.area.width() / modules;
      symbol.module_height = scan.area.height() / modules;
      const DotRect zone = scan.area.grown(4 * symbol.module_width, 4 * symbol.module_height);
      symbol.quiet_zone_clear =
          label.bounds().contains(zone) && ink_in(label, zone) == ink_in(label, scan.area);
    }
  }
  return symbol;
}

}  // namespace

std::vector<Scan> scan_with_zxing(const GreyImage& image) { return zxing(image, false); }

std::vector<std::string> scan_with_zbar(const GreyImage& image) {
  zbar::ImageScanner scanner;
  scanner.set_config(zbar::ZBAR_NONE, zbar::ZBAR_CFG_ENABLE, 0);
  scanner.set_config(zbar::ZBAR_QRCODE, zbar::ZBAR_CFG_ENABLE, 1);
  const auto pixels = image.rows(0, image.height());
  zbar::Image frame(static_cast<unsigned>(image.width()), static_cast<unsigned>(image.height()),
                    "Y800", pixels.data(), pixels.size());
  scanner.scan(frame);
  std::vector<std::string> texts;
  for (auto symbol = frame.symbol_begin(); symbol != frame.symbol_end(); ++symbol) {
    texts.push_back(symbol->get_data());
  }
  return texts;
}

std::vector<std::string> texts_on(const Bitmap& label, int rows_per_square) {
  const GreyImage image = enlarged(label.width(), label.height(), 2 * rows_per_square, 2,
                                   [&](int x, int y) { return label.black(x, y); });
  auto options = reader_options();
  options.setTryDownscale(false);  // With it, version 1.4 aborts on some linear codes.
  std::set<std::string> texts;
  for (const auto& result : ZXing::ReadBarcodes(
           {image.row(0).data(), image.width(), image.height(), ZXing::ImageFormat::Lum},
           options)) {
    texts.insert(result.text());
  }
  return {texts.begin(), texts.end()};
}

bool can_scan(SymbolType type) {
#if __has_include(<ZXing/ReaderOptions.h>)
  constexpr bool reads_rmqr = true;
#else
  constexpr bool reads_rmqr = false;
#endif
  return reads_rmqr || type != SymbolType::Rmqr;
}

std::optional<Scan> scan_area(const Bitmap& label, const DotRect& area, SymbolType type,
                              int rows_per_square) {
  constexpr std::array<const char*, symbol_types.size()> formats{
      "QRCode",  "MicroQRCode", "rMQRCode", "DataMatrix", "Aztec", "PDF417",
      "Code128", "Code39",      "EAN13",    "EAN8",       "UPCA",  "ITF"};
  Bitmap cut(area.width(), area.height() / rows_per_square);
  for (int y = 0; y < cut.height(); ++y) {
    for (int x = 0; x < cut.width(); ++x) {
      cut.blacken_if(label.black(area.left + x, area.top + y * rows_per_square), x, y);
    }
  }
  // Version 1.4 overruns its memory on a pure PDF417, and aborts on some downscaled linear codes.
  const bool pure = type != SymbolType::Pdf417 && !facts_of(type).is_linear();
  // A pure symbol must be upright, and its modules all alike. The last try is for one that is not
  // so.
  for (int turns = 0; turns <= 4; ++turns, cut = cut.turned(1)) {
    const GreyImage image =
        enlarged(cut.width(), cut.height(), 2, 2, [&](int x, int y) { return cut.black(x, y); });
    const std::vector<Scan> scans =
        zxing(image, pure && turns < 4,
              ZXing::BarcodeFormatsFromString(formats.at(static_cast<std::size_t>(type))), true);
    if (!scans.empty() && !scans.front().bytes.empty()) {
      return scans.front();
    }
  }
  return std::nullopt;
}

GreyImage picture_of(const Symbol& symbol) {
  return enlarged(symbol.size(), symbol.size(), 4, 4,
                  [&](int x, int y) { return symbol.dark(x, y); });
}

Scan read_back(const Symbol& symbol) {
  const std::vector<Scan> scans = zxing(picture_of(symbol), true);
  if (scans.size() != 1) {
    throw std::runtime_error("zxing-cpp cannot read the symbol");
  }
  return scans[0];
}

std::vector<PrintedSymbol> scan_label(const Bitmap& label, int rows_per_square) {
  constexpr int zoom_y = 2;
  const int zoom_x = zoom_y * rows_per_square;
  std::vector<PrintedSymbol> symbols;
  for (Scan scan : scan_with_zxing(enlarged(label.width(), label.height(), zoom_x, zoom_y,
                                            [&](int x, int y) { return label.black(x, y); }))) {
    const DotRect seen = scan.area.moved(-border, -border);
    const DotRect rough{seen.left / zoom_x, seen.top / zoom_y, seen.right / zoom_x,
                        seen.bottom / zoom_y};
    scan.area = inked_area(label, rough.grown(3, 3));
    symbols.push_back(measured(scan, label));
  }
  std::ranges::sort(symbols, {}, [](const Scan& s) { return std::tuple(s.area.top, s.area.left); });
  return symbols;
}

int ink_in(const Bitmap& label, const DotRect& area) {
  const DotRect inside = area.within(label.bounds());
  int ink = 0;
  for (int y = inside.top; y < inside.bottom; ++y) {
    for (int x = inside.left; x < inside.right; ++x) {
      ink += label.black(x, y) ? 1 : 0;
    }
  }
  return ink;
}

DotRect inked_area(const Bitmap& label, const DotRect& within) {
  const DotRect inside = within.within(label.bounds());
  std::optional<DotRect> area;
  for (int y = inside.top; y < inside.bottom; ++y) {
    for (int x = inside.left; x < inside.right; ++x) {
      if (const DotRect dot{x, y, x + 1, y + 1}; label.black(x, y)) {
        area = area.value_or(dot).joined(dot);
      }
    }
  }
  return area.value_or(DotRect{});
}

}  // namespace qrlabel::test
