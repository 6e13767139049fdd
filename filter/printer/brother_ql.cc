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
    const int checks = check_type_and_width |
                       (die_cut && media().facts.check_length ? check_length : 0) |
                       (options().quality == Quality::Fine ? prefer_quality : 0);
    const int modes = (printer().resolution.rows_per_square() == 2 ? high_resolution : 0) |
                      (two_colours() ? two_colour_mode : 0);
    return (model().raster_mode ? bytes({esc, 'i', 'a', 1}) : "") +  // Switch to raster mode.
           print_information(checks, media_type, label.height, std::min(label.index, 1)) +
           cutter_commands(modes) + margin_and_compression();
  }

 private:
  /// With the black and red roll the printer takes only two-colour jobs. The red rows stay blank.
  [[nodiscard]] bool two_colours() const { return options().black_red_roll; }

  // Two colours are known to work only unpacked.
  [[nodiscard]] bool packs() const override { return BrotherRaster::packs() && !two_colours(); }

  [[nodiscard]] std::string row_command(const std::string& row) const override {
    const auto size = static_cast<int>(row.size());
    return two_colours()
               ? bytes({'w', 1, size}) + row + bytes({'w', 2, size}) + std::string(row.size(), '\0')
               : bytes({'g', 0, size}) + row;
  }
};

}  // namespace

std::unique_ptr<Language> make_brother_ql(const Settings& settings) {
  return std::make_unique<BrotherQl>(settings);
}

}  // namespace qrlabel
