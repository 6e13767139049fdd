// The P-touch models that know only a few of the P700's commands: the old, the small, and the D and
// E series. They feed no margin, so a label brings its own.
#include "printer/brother.h"
#include "printer/bytes.h"

namespace qrlabel {
namespace {

class SmallBrotherPt : public BrotherRaster {
 public:
  using BrotherRaster::BrotherRaster;
  using enum PtouchDialect;

  [[nodiscard]] std::string start_label(const LabelInfo& label) const override {
    const PtouchDialect dialect = model().ptouch_dialect;
    std::string commands =
        bytes({esc, 'i', dialect == D460 ? 'a' : 'R', 1});  // Switch to raster mode.
    if (dialect != Old) {
      commands += print_information(0, 0, label.height, ends_every_label() ? 2 : 0);
    }
    if (ends_every_label()) {
      commands += bytes({esc, 'i', 'd', 1, 0, 'M', 0});  // No margin, and no compression.
      commands += feeds_out(label) ? "" : bytes({esc, 'i', 'K', 0, 0});  // Chain it to the next.
    }
    return commands + (packs() ? bytes({'M', 2}) : "");
  }

  [[nodiscard]] std::string end_label(const LabelInfo& label) const override {
    return bytes({ends_every_label() || feeds_out(label) ? 0x1A : 0x0C});
  }

 private:
  [[nodiscard]] bool ends_every_label() const {
    return model().ptouch_dialect == D410 || model().ptouch_dialect == D460;
  }
  [[nodiscard]] bool feeds_out(const LabelInfo& label) const {
    return label.last || cuts_after(label);
  }

  [[nodiscard]] std::string row_command(const std::string& row) const override {
    return 'G' + little_endian_16(static_cast<int>(row.size())) + row;
  }
};

}  // namespace

std::unique_ptr<Language> make_small_brother_pt(const Settings& settings) {
  return std::make_unique<SmallBrotherPt>(settings);
}

}  // namespace qrlabel
