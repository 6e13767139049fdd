#include "printer/brother.h"
#include "printer/bytes.h"

namespace qrlabel {
namespace {

class BrotherQl : public BrotherRaster {
 public:
  using BrotherRaster::BrotherRaster;

  [[nodiscard]] std::string start_label(const LabelInfo& label) const override {
    constexpr int type_and_width = 0x06;
    const bool die_cut = !media().continuous;
    const int checks = type_and_width | (die_cut ? 0x08 : 0) |
                       (printer().property("Quality") == "Fine" ? 0x40 : 0);
    const int modes =
        (printer().resolution.rows_per_square() == 2 ? 0x40 : 0) | (two_colours() ? 0x01 : 0);
    return (printer().is_on("RasterMode") ? bytes({esc, 'i', 'a', 1}) : "") +
           print_information(checks, die_cut ? 0x0B : 0x0A, label.height,
                             label.index == 0 ? 0 : 1) +
           cutter_commands(modes) + margin_and_compression();
  }

 private:
  /// The black and red roll refuses any other job, though we leave the red blank.
  [[nodiscard]] bool two_colours() const { return printer().is_on("BlackRedRoll"); }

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
