#include "printer/brother.h"
#include "printer/bytes.h"

namespace qrlabel {
namespace {

class BrotherPt : public BrotherRaster {
 public:
  using BrotherRaster::BrotherRaster;

  [[nodiscard]] std::string start_label(const LabelInfo& label) const override {
    constexpr int check_width = 0x04;
    const int page = label.last && printer().is_on("MarksLastPage") ? 2 : std::min(label.index, 1);
    return bytes({esc, 'i', 'a', 1}) + print_information(check_width, 0, label.height, page) +
           cutter_commands(printer().property("AfterPrint") == "HalfCut" ? 0x04 : 0) +
           margin_and_compression();
  }

 private:
  [[nodiscard]] std::string row_command(const std::string& row) const override {
    return 'G' + little_endian_16(static_cast<int>(row.size())) + row;
  }
};

}  // namespace

std::unique_ptr<Language> make_brother_pt(const Settings& settings) {
  return std::make_unique<BrotherPt>(settings);
}

}  // namespace qrlabel
