// DYMO LabelWriter 550 series and 5XL. ESC @ would restart these printers, so it is never sent.
#include "printer/bytes.h"
#include "printer/language.h"

namespace qrlabel {
namespace {

/// The argument of the status request ESC A. A job locks the printer against other computers.
enum Lock { Release = 0, Acquire = 1, Keep = 2 };

/// The first byte of its status.
enum State { Idle = 0, Error = 2, JobCancelled = 3, NotLocked = 5 };

class Dymo550 : public Language {
 public:
  using Language::Language;

  [[nodiscard]] std::string start_job() const override { return bytes({esc, 'A', Acquire}); }

  [[nodiscard]] std::string start_label(const LabelInfo& label) const override {
    return (label.index == 0 ? job_header() : "") + bytes({esc, 'n'}) +
           little_endian_16(label.index + 1);  // The label's number.
  }

  [[nodiscard]] std::string encode(const Bitmap& dots) const override {
    // One bit to a dot, the alignment, the height and the width, and then the rows.
    return (bytes({esc, 'D', 1, 2}) + little_endian_32(dots.height()) +
            little_endian_32(8 * static_cast<int>(dots.row_bytes())))
        .append(as_text(dots.rows(0, dots.height())));
  }

  [[nodiscard]] std::string end_label(const LabelInfo& label) const override {
    return bytes({esc, 'G', esc, 'A', label.last ? Release : Keep});  // Feed, and ask for status.
  }
  // Feed to the tear bar, and close the job.
  [[nodiscard]] std::string end_job() const override { return bytes({esc, 'E', esc, 'Q'}); }

  [[nodiscard]] std::string withdraw_job() const override { return bytes({esc, 'A', Release}); }
  [[nodiscard]] std::string close_failed_job() const override { return bytes({esc, 'Q'}); }

  [[nodiscard]] Confirmation confirmation() const override { return Confirmation::Answer; }
  // It may have to wake up first.
  [[nodiscard]] std::chrono::milliseconds first_answer_time() const override {
    return std::chrono::seconds(5);
  }

  bool read_status(std::string_view& replies, Status& status) const override {
    const std::string_view reply = take_reply(replies, 32);
    if (reply.empty()) {
      return false;
    }
    const int state = reply[0] & 0x07;
    const int bay = reply[10] & 0x0F;  // The roll's bay.
    const bool has_job = reply.substr(1, 4).find_first_not_of('\0') != std::string_view::npos;
    status.faults = {.paper_out = bay == 2 || bay == 3 || bay == 5,
                     .head_open = bay == 1,
                     .wrong_media = bay == 10,
                     .jam = bay == 9};
    status.faults.other = state == Error && !status.faults.any();
    status.idle = state == Idle && !has_job;
    status.locked_out = state == NotLocked;
    status.cancelled = state == JobCancelled;
    return true;
  }

 private:
  [[nodiscard]] std::string job_header() const {
    const std::optional<double> darkness = options().darkness;
    const int mode = options().quality == Quality::Fine ? 'i' : 'h';
    return bytes({esc, 's'}) + little_endian_32(1) +  // Start job number 1.
           bytes({esc, mode}) +                       // Graphics or text quality.
           (darkness ? bytes({esc, 'C', static_cast<int>(*darkness)}) : "") +
           command_for(options().speed_mode,
                       {{SpeedMode::Normal, "\033T\x10"}, {SpeedMode::High, "\033T\x20"}}) +
           (media().continuous ? bytes({esc, 'L', 0xFF, 0xFF}) : "");  // Look for no gap.
  }
};

}  // namespace

std::unique_ptr<Language> make_dymo550(const Settings& settings) {
  return std::make_unique<Dymo550>(settings);
}

}  // namespace qrlabel
