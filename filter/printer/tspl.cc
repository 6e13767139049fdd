// TSC's printer language, as far as its clones share it. One command that a clone does not know
// can make it throw the job away.
#include "printer/bytes.h"
#include "printer/language.h"

namespace qrlabel {
namespace {

/// Rounded up, so that the bitmap fits. Half a dot is forgiven, since a size in whole millimetres
/// was rounded to the nearest dot.
int millimetres_covering(Dots length, int dpi) {
  return static_cast<int>(std::ceil((length.value - 0.5) * millimetres_per_inch / dpi));
}

class Tspl : public Language {
 public:
  using Language::Language;

  // Set the size, the chosen settings, the direction and the origin, and clear the image buffer.
  // Like the clones' own drivers, this repeats all for each label and sends whole millimetres.
  [[nodiscard]] std::string start_label(const LabelInfo& label) const override {
    const Resolution resolution = printer().resolution;
    return fmt::format("SIZE {} mm,{} mm\r\n{}DIRECTION {},0\r\nREFERENCE 0,0\r\nCLS\r\n",
                       millimetres_covering(label.width, resolution.x),
                       millimetres_covering(label.height, resolution.y), chosen_settings(label),
                       options().rotate_180.value_or(false) ? 1 : 0);
  }

  [[nodiscard]] std::string encode(const Bitmap& dots) const override {
    return fmt::format("BITMAP 0,0,{},{},1,{}\r\n", dots.row_bytes(), dots.height(),
                       inverted(dots.rows(0, dots.height())));
  }

  [[nodiscard]] std::string end_label(const LabelInfo& label) const override {
    return fmt::format("PRINT 1,{}\r\n", label.copies);
  }

  [[nodiscard]] int most_copies() const override { return limits::copies; }
  [[nodiscard]] std::string drop_label(const LabelInfo& /*label*/) const override {
    return "CLS\r\n";
  }

  // The line end keeps the request out of the next command, on a printer that does not know it.
  [[nodiscard]] std::string status_request() const override { return "\x1B!?\r\n"; }

  bool read_status(std::string_view& replies, Status& status) const override {
    const std::string_view reply = take_reply(replies, 1);
    if (!reply.empty()) {
      status.faults = {.paper_out = has_bits(reply[0], 0x04),
                       .head_open = has_bits(reply[0], 0x01),
                       .ribbon_out = has_bits(reply[0], 0x08),
                       .jam = has_bits(reply[0], 0x02)};
    }
    return !reply.empty();
  }

 private:
  [[nodiscard]] std::string chosen_settings(const LabelInfo& label) const {
    const double gap = options().gap_length.value;
    return command_for(options().media_tracking,
                       {{MediaTracking::Gap, fmt::format("GAP {} mm,0 mm\r\n", gap)},
                        {MediaTracking::Mark, fmt::format("BLINE {} mm,0 mm\r\n", gap)},
                        {MediaTracking::Continuous, "GAP 0 mm,0 mm\r\n"}}) +
           if_set(options().darkness, "DENSITY {}\r\n") + if_set(options().speed, "SPEED {}\r\n") +
           if_set(options().tear_offset, "OFFSET {} mm\r\n") +
           command_for(options().print_method, {{PrintMethod::Direct, "SET RIBBON OFF\r\n"},
                                                {PrintMethod::Ribbon, "SET RIBBON ON\r\n"}}) +
           command_for(
               options().after_print,
               {{AfterPrint::Tear, "SET CUTTER OFF\r\nSET PEEL OFF\r\nSET TEAR ON\r\n"},
                {AfterPrint::Peel, "SET CUTTER OFF\r\nSET TEAR OFF\r\nSET PEEL ON\r\n"},
                {AfterPrint::Cut, fmt::format("SET PEEL OFF\r\nSET TEAR OFF\r\nSET CUTTER {}\r\n",
                                              cuts_after(label) ? "1" : "OFF")}});
  }
};

}  // namespace

std::unique_ptr<Language> make_tspl(const Settings& settings) {
  return std::make_unique<Tspl>(settings);
}

}  // namespace qrlabel
