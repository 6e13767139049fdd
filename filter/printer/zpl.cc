// Zebra Programming Language II.
#include <fmt/core.h>

#include "printer/language.h"
#include "printer/zpl_graphic.h"

namespace qrlabel {
namespace {

class Zpl : public Language {
 public:
  // Another program's settings stay in force, so geometry is always set.
  [[nodiscard]] std::string start_label(const LabelInfo& label) const override {
    return fmt::format("^XA^PW{}^LL{}^LH0,0^LS0^PON^PMN^LRN\n", label.width.value,
                       label.height.value);
  }

  [[nodiscard]] std::string encode(const Bitmap& dots) const override {
    constexpr std::size_t most_bytes_in_field = 99'999;
    const auto band_height = static_cast<int>(most_bytes_in_field / dots.row_bytes());
    std::string fields;
    for (int top = 0; top < dots.height(); top += band_height) {
      const auto band = dots.rows(top, std::min(band_height, dots.height() - top));
      fields += fmt::format("^FO0,{0}^GFA,{1},{1},{2},{3}^FS\n", top, band.size(), dots.row_bytes(),
                            zpl_z64(band));
    }
    return fields;
  }

  [[nodiscard]] std::string end_label(const LabelInfo& label) const override {
    return fmt::format("^PQ{}^XZ\n", label.copies);
  }

  [[nodiscard]] int most_copies() const override { return limits::copies; }
};

}  // namespace

std::unique_ptr<Language> make_zpl(const Settings& /*settings*/) { return std::make_unique<Zpl>(); }

}  // namespace qrlabel
