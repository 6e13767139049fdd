// The raster language of Brother's P-touch tape printers.
#include "printer/brother.h"
#include "printer/bytes.h"

namespace qrlabel {
namespace {

class BrotherPt : public BrotherRaster {
 public:
  using BrotherRaster::BrotherRaster;

  [[nodiscard]] std::string start_label(const LabelInfo& label) const override {
    constexpr int check_width = 0x04;
    constexpr int half_cut = 0x04;
    // 0 is the first page, 1 a later one and 2 the last.
    const int page = label.last && model().marks_last_page ? 2 : std::min(label.index, 1);
    return bytes({esc, 'i', 'a', 1}) +  // Switch to raster mode.
           print_information(recover | check_width, 0, label.height, page) +
           cutter_commands(label, options().after_print == AfterPrint::HalfCut ? half_cut : 0) +
           margin_and_compression();
  }

 private:
  [[nodiscard]] std::string row_command(const std::string& row) const override {
    return 'G' + little_endian_16(static_cast<int>(row.size())) + row;
  }
};

}  // namespace

std::unique_ptr<Language> make_brother_pt(const Settings& settings) {
  return settings.printer.model.ptouch_dialect == PtouchDialect::P700
             ? std::make_unique<BrotherPt>(settings)
             : make_small_brother_pt(settings);
}

}  // namespace qrlabel
