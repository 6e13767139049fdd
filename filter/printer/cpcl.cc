// Comtec Printer Control Language, of mobile printers.
#include "printer/bytes.h"
#include "printer/language.h"

namespace qrlabel {
namespace {

class Cpcl : public Language {
 public:
  using Language::Language;

  [[nodiscard]] std::string start_label(const LabelInfo& label) const override {
    // Open a label with its height and copies, set its width, and then the chosen settings.
    return fmt::format("! 0 200 200 {} {}\r\nPAGE-WIDTH {}\r\n", label.height.value, label.copies,
                       label.width.value) +
           command_for(options().media_tracking, {{MediaTracking::Gap, "GAP-SENSE\r\n"},
                                                  {MediaTracking::Mark, "BAR-SENSE\r\n"}}) +
           if_set(options().darkness, "TONE {}\r\n") + if_set(options().speed, "SPEED {}\r\n");
  }

  // One graphic for each row with ink: the largest size of a graphic is not documented, and mobile
  // printers have slow links.
  [[nodiscard]] std::string encode(const Bitmap& dots) const override {
    std::string rows;
    for (int y = 0; y < dots.height(); ++y) {
      if (!is_blank(dots.row(y))) {
        rows += fmt::format("CG {} 1 0 {} {}\r\n", dots.row_bytes(), y, as_text(dots.row(y)));
      }
    }
    return rows;
  }

  [[nodiscard]] std::string end_label(const LabelInfo& label) const override {
    // Cut, feed to the next label, and print.
    return std::string(cuts_after(label) ? "CUT\r\n" : "") +
           (media().continuous ? "" : "FORM\r\n") + "PRINT\r\n";
  }

  [[nodiscard]] int most_copies() const override { return 1024; }
  [[nodiscard]] std::string drop_label(const LabelInfo& /*label*/) const override {
    return "ABORT\r\n";
  }

  // No line end: between labels these printers print plain text, and it would feed a line.
  [[nodiscard]] std::string status_request() const override { return bytes({esc, 'h'}); }

  bool read_status(std::string_view& replies, Status& status) const override {
    const std::string_view reply = take_reply(replies, 1);
    if (!reply.empty()) {
      status.faults = {.paper_out = has_bits(reply[0], 0x02),
                       .head_open = has_bits(reply[0], 0x04)};
    }
    return !reply.empty();
  }
};

}  // namespace

std::unique_ptr<Language> make_cpcl(const Settings& settings) {
  return std::make_unique<Cpcl>(settings);
}

}  // namespace qrlabel
