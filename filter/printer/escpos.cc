// Epson's language for receipt printers. layout/real_time_bytes.h keeps commands out of the dots.
#include "printer/bands.h"
#include "printer/bytes.h"
#include "printer/language.h"

namespace qrlabel {
namespace {

constexpr int dle = 0x10;

class Escpos : public Language {
 public:
  using Language::Language;

  [[nodiscard]] std::string start_job() const override {
    std::string commands = bytes({esc, '@'});  // Initialise.
    commands += print_control('1', options().darkness);
    return commands += print_control('2', options().speed);
  }

  // Bands keep within a small buffer.
  [[nodiscard]] std::string encode(const Bitmap& dots) const override {
    return escpos_bands(dots, std::clamp(options().band_rows.value_or(model().band_rows), 1, 255));
  }

  [[nodiscard]] std::string end_label(const LabelInfo& label) const override {
    const std::string extra = feed_commands(extra_feed(label).value);
    if (options().after_print && !cuts_after(label)) {
      return feed_commands(label.last ? 160 : 40) + extra;  // Feed to the tear bar, or just a gap.
    }
    return extra + bytes({gs, 'V', 'B', 0});  // Feed to the cutter, and cut.
  }

  [[nodiscard]] std::size_t block_size(std::string_view dots) const override {
    return escpos_band_size(dots);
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
