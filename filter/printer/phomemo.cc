// Phomemo's small printers: the raster command of ESC/POS, in a wrapper that differs by series.
#include "printer/bands.h"
#include "printer/bytes.h"
#include "printer/language.h"

namespace qrlabel {
namespace {

constexpr int us = 0x1F;

class Phomemo : public Language {
 public:
  using Language::Language;
  using enum PhomemoSeries;

  [[nodiscard]] std::string start_label(const LabelInfo& /*label*/) const override {
    switch (model().phomemo_series) {
        // Initialise, centre, and set the heat.
      case M02: return bytes({esc, '@', esc, 'a', 1, us, 0x11, 2, 4});
      case D30: return bytes({us, 0x11, 0x24, 0, esc, '@'});
      case M110: break;
    }
    const int kind = media().continuous                                ? 0x0B
                     : options().media_tracking == MediaTracking::Mark ? 0x26
                                                                       : 0x0A;
    return bytes({esc, 'N', 0x0D, static_cast<int>(options().speed.value_or(5)),      //
                  esc, 'N', 0x04, static_cast<int>(options().darkness.value_or(10)),  //
                  us, 0x11, kind});
  }

  // A label printer would feed to the next label after each band. The D30 takes only whole rows.
  [[nodiscard]] std::string encode(const Bitmap& dots) const override {
    const PhomemoSeries series = model().phomemo_series;
    return escpos_bands(series == D30 ? centred(dots, model().head_width) : dots,
                        series == M02 ? 255 : dots.height());
  }

  [[nodiscard]] std::string end_label(const LabelInfo& label) const override {
    switch (model().phomemo_series) {
      case M110: return bytes({us, 0xF0, 5, 0, us, 0xF0, 3, 0});
      case D30: return bytes({esc, 'd', 0});
      case M02: break;
    }
    // Feed twice two lines, and end as Phomemo's own program does.
    return escpos_bands(Bitmap(model().head_width.value, extra_feed(label).value), 255) +
           bytes({esc, 'd', 2, esc, 'd', 2, us, 0x11, 8, us, 0x11, 0x0E, us, 0x11, 7, us, 0x11, 9});
  }

  [[nodiscard]] std::size_t block_size(std::string_view dots) const override {
    return escpos_band_size(dots);
  }
};

}  // namespace

std::unique_ptr<Language> make_phomemo(const Settings& settings) {
  return std::make_unique<Phomemo>(settings);
}

}  // namespace qrlabel
