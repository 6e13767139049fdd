// Epson's language for receipt printers. layout/real_time_bytes.h keeps commands out of the dots.
#include <boost/endian/conversion.hpp>

#include "printer/bytes.h"
#include "printer/language.h"

namespace qrlabel {
namespace {

constexpr int dle = 0x10;
constexpr int gs = 0x1D;

class Escpos : public Language {
 public:
  using Language::Language;

  [[nodiscard]] std::string start_job() const override {
    return bytes({esc, '@'}) +  // Initialise.
           print_control('1', options().darkness) + print_control('2', options().speed);
  }

  // GS v 0 is the raster command that clones know too. Bands keep within a small buffer.
  [[nodiscard]] std::string encode(const Bitmap& dots) const override {
    const int band_height = std::clamp(options().band_rows.value_or(model().band_rows), 1, 255);
    std::string bands;
    for (int top = 0; top < dots.height(); top += band_height) {
      const int rows = std::min(band_height, dots.height() - top);
      bands += bytes({gs, 'v', '0', 0}) + little_endian_16(static_cast<int>(dots.row_bytes())) +
               little_endian_16(rows);
      bands += as_text(dots.rows(top, rows));
    }
    return bands;
  }

  [[nodiscard]] std::string end_label(const LabelInfo& label) const override {
    const std::optional<AfterPrint> after = options().after_print;
    if (after == AfterPrint::Tear || (after == AfterPrint::CutAtEnd && !label.last)) {
      return bytes({esc, 'J', label.last ? 160 : 40});  // Feed to the tear bar, or just a gap.
    }
    return bytes({gs, 'V', 'B', 0});  // Feed to the cutter, and cut.
  }

  // A job may stop after any band: its header, and its width times its height.
  [[nodiscard]] std::size_t block_size(std::string_view dots) const override {
    const auto* header = reinterpret_cast<const unsigned char*>(dots.data());
    return 8 + std::size_t{boost::endian::load_little_u16(header + 4)} *
                   boost::endian::load_little_u16(header + 6);
  }
  [[nodiscard]] std::string abandon_job() const override { return bytes({esc, '@'}); }

  // Ask why it is offline, and what its paper sensors say.
  [[nodiscard]] std::string status_request() const override {
    return bytes({dle, 4, 2, dle, 4, 4});
  }

  bool read_status(std::string_view& replies, Status& status) const override {
    const std::string_view reply = take_reply(replies, 2);
    const auto is_status = [](char byte) { return (byte & 0x93) == 0x12; };
    if (reply.empty() || !std::ranges::all_of(reply, is_status)) {
      return false;
    }
    status.faults = {.paper_out = has_bits(reply[0], 0x20) || has_bits(reply[1], 0x60),
                     .head_open = has_bits(reply[0], 0x04)};
    return true;
  }

 private:
  /// GS ( K, which sets the density or the speed.
  static std::string print_control(char function, std::optional<double> value) {
    return value ? bytes({gs, '(', 'K', 2, 0, function, static_cast<int>(*value)}) : "";
  }
};

}  // namespace

std::unique_ptr<Language> make_escpos(const Settings& settings) {
  return std::make_unique<Escpos>(settings);
}

}  // namespace qrlabel
