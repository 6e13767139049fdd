// The raster language of Brother's QL label printers.
#include "printer/brother.h"
#include "printer/bytes.h"

namespace qrlabel {
namespace {

class BrotherQl : public BrotherRaster {
 public:
  using BrotherRaster::BrotherRaster;

  [[nodiscard]] std::string start_label(const LabelInfo& label) const override {
    constexpr int check_type_and_width = 0x06;
    constexpr int check_length = 0x08;
    constexpr int prefer_quality = 0x40;
    constexpr int high_resolution = 0x40;
    constexpr int two_colour_mode = 0x01;
    const bool die_cut = !media().continuous;
    const int media_type = die_cut ? 0x0B : 0x0A;
    const int checks = recover | check_type_and_width |
                       (die_cut && media().facts.check_length ? check_length : 0) |
                       (options().quality == Quality::Fine ? prefer_quality : 0);
    const int modes = (printer().resolution.rows_per_square() == 2 ? high_resolution : 0) |
                      (two_colours() ? two_colour_mode : 0);
    return (model().raster_mode ? bytes({esc, 'i', 'a', 1}) : "") +  // Switch to raster mode.
           print_information(checks, media_type, label.height, std::min(label.index, 1)) +
           cutter_commands(label, modes) + margin_and_compression();
  }

  [[nodiscard]] std::string encode(const Bitmap& dots) const override {
    return two_colours() ? encode_with_red(dots, Bitmap(dots.width(), dots.height()))
                         : BrotherRaster::encode(dots);
  }

  // Each row goes twice: its black, and then its red.
  [[nodiscard]] std::string encode_with_red(const Bitmap& dots, const Bitmap& red) const override {
    std::string rows;
    for (int y = 0; y < dots.height(); ++y) {
      std::string black = under_head(dots, y);
      const std::string second = under_head(red, y);
      std::ranges::transform(black, second, black.begin(), std::bit_xor<>());
      const auto size = static_cast<int>(black.size());
      rows += bytes({'w', 1, size}).append(black).append(bytes({'w', 2, size})).append(second);
    }
    return rows;
  }

 private:
  /// With the black and red roll the printer takes only two-colour jobs.
  [[nodiscard]] bool two_colours() const { return options().black_red_roll; }

  // Two colours are known to work only unpacked.
  [[nodiscard]] bool packs() const override { return BrotherRaster::packs() && !two_colours(); }

  [[nodiscard]] std::string row_command(const std::string& row) const override {
    return bytes({'g', 0, static_cast<int>(row.size())}) + row;
  }
};

}  // namespace

std::unique_ptr<Language> make_brother_ql(const Settings& settings) {
  return std::make_unique<BrotherQl>(settings);
}

}  // namespace qrlabel
