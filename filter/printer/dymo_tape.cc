// DYMO's D1 tape printers. Any command of the LabelWriters but these is said to hang them.
#include "printer/bands.h"
#include "printer/bytes.h"
#include "printer/language.h"

namespace qrlabel {
namespace {

constexpr int margin_rows = 75;  // At each end, as in DYMO's own driver.

/// With rows of no bytes, each bare SYN feeds one.
std::string feed(int rows) {
  return bytes({esc, 'D', 0}) + std::string(static_cast<std::size_t>(std::max(rows, 0)), '\x16');
}

class DymoTape : public Language {
 public:
  using Language::Language;

  // Complete any row that an earlier job left half sent, and set the heat for black on white, which
  // suits any tape.
  [[nodiscard]] std::string start_job() const override {
    return std::string(head_bytes(), '\0') + bytes({esc, 'C', 0});
  }

  // The tape between the cutter and the head is already part of the first margin.
  [[nodiscard]] std::string start_label(const LabelInfo& /*label*/) const override {
    return feed(margin_rows - model().cutter_rows.value);
  }

  [[nodiscard]] std::string encode(const Bitmap& dots) const override {
    const Bitmap whole = centred(dots, model().head_width);
    std::string rows = bytes({esc, 'B', 0, esc, 'D', static_cast<int>(whole.row_bytes())});
    for (int y = 0; y < whole.height(); ++y) {
      (rows += '\x16') += as_text(whole.row(y));
    }
    return rows;
  }

  // Bring the end of the second margin to the cutter.
  [[nodiscard]] std::string end_label(const LabelInfo& label) const override {
    return feed(margin_rows + model().cutter_rows.value) +
           (cuts_after(label) ? bytes({esc, 'E'}) : "");
  }

  [[nodiscard]] std::string status_request() const override { return bytes({esc, 'A'}); }

  bool read_status(std::string_view& replies, Status& status) const override {
    const std::string_view reply = take_reply(replies, 1);
    if (!reply.empty()) {
      status.faults = {.paper_out = !has_bits(reply[0], 0x40), .jam = has_bits(reply[0], 0x10)};
      status.faults.other = !status.faults.any() && has_bits(reply[0], 0x04);
    }
    return !reply.empty();
  }

 private:
  [[nodiscard]] std::size_t head_bytes() const {
    return static_cast<std::size_t>(model().head_width.value + 7) / 8;
  }
};

}  // namespace

std::unique_ptr<Language> make_dymo_tape(const Settings& settings) {
  return std::make_unique<DymoTape>(settings);
}

}  // namespace qrlabel
