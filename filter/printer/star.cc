// Star's receipt printers: the raster mode of the TSP series, and StarPRNT.
#include "printer/bytes.h"
#include "printer/language.h"

namespace qrlabel {
namespace {

constexpr int gap_rows = 40;  // Between labels that are not cut apart.

std::string raster_command(char letter) { return bytes({esc, '*', 'r', letter}); }

/// Its number is in decimal digits, which a NUL ends.
std::string raster_command(char letter, int number) {
  return raster_command(letter) + std::to_string(number) + '\0';
}

class StarRaster : public Language {
 public:
  using Language::Language;

  // Send no status unasked; reset raster mode and enter it; the paper is continuous.
  [[nodiscard]] std::string start_job() const override {
    return bytes({esc, 0x1E, 'a', 0}) + raster_command('R') + raster_command('A') +
           raster_command('P', 0);
  }

  // What follows this page: F is for any but the last, E for the last.
  [[nodiscard]] std::string start_label(const LabelInfo& label) const override {
    enum { Nothing = 1, ToTearBar = 3, PartialCut = 13 };
    const bool cuts = cuts_after(label);
    return raster_command('F', cuts ? PartialCut : Nothing) +
           raster_command('E', options().after_print == AfterPrint::Tear ? ToTearBar : PartialCut);
  }

  [[nodiscard]] std::string encode(const Bitmap& dots) const override {
    std::string rows;
    for (int y = 0; y < dots.height(); ++y) {
      (rows += 'b' + little_endian_16(static_cast<int>(dots.row_bytes()))) += as_text(dots.row(y));
    }
    return rows;
  }

  [[nodiscard]] std::string end_label(const LabelInfo& label) const override {
    const int rows = label.last || cuts_after(label) ? extra_feed(label).value : gap_rows;
    return (rows > 0 ? raster_command('Y', rows) : "") + bytes({esc, 0x0C, label.last ? 4 : 0});
  }

  // Leave raster mode.
  [[nodiscard]] std::string end_job() const override { return raster_command('B'); }
};

class StarPrnt : public Language {
 public:
  using Language::Language;

  // Initialise, and send no status unasked.
  [[nodiscard]] std::string start_job() const override {
    return bytes({esc, '@', esc, 0x1E, 'a', 0});
  }

  [[nodiscard]] std::string encode(const Bitmap& dots) const override {
    constexpr int band_rows = 2400;
    std::string bands;
    for (int top = 0; top < dots.height(); top += band_rows) {
      const int rows = std::min(band_rows, dots.height() - top);
      bands += bytes({esc, gs, 'S', 1}) + little_endian_16(static_cast<int>(dots.row_bytes())) +
               little_endian_16(rows) + '\0';
      bands += as_text(dots.rows(top, rows));
    }
    return bands;
  }

  [[nodiscard]] std::string end_label(const LabelInfo& label) const override {
    constexpr int rows_to_tear_bar = 160;
    const bool cuts = cuts_after(label);
    const int rows = extra_feed(label).value + (cuts         ? 0
                                                : label.last ? rows_to_tear_bar
                                                             : gap_rows);
    return feed_commands(rows / 2) +              // Its unit is a quarter of a millimetre.
           (cuts ? bytes({esc, 'd', '3'}) : "");  // Feed to the cutter, and cut in part.
  }
};

}  // namespace

std::unique_ptr<Language> make_star_raster(const Settings& settings) {
  return std::make_unique<StarRaster>(settings);
}

std::unique_ptr<Language> make_starprnt(const Settings& settings) {
  return std::make_unique<StarPrnt>(settings);
}

}  // namespace qrlabel
