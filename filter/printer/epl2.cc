// Eltron Programming Language 2.
#include <fmt/format.h>
#include <fmt/ranges.h>

#include "common/strings.h"
#include "printer/bytes.h"
#include "printer/language.h"

namespace qrlabel {
namespace {

class Epl2 : public Language {
 public:
  using Language::Language;

  // The line feed ends any command that an earlier job left half sent.
  [[nodiscard]] std::string start_job() const override {
    return '\n' + if_set(options().darkness, "D{}\n") + if_set(options().speed, "S{}\n") +
           command_for(options().rotate_180, {{false, "ZT\n"}, {true, "ZB\n"}}) +
           hardware_options();
  }

  // Clear the image buffer, and set the width and the length. Both would wipe a graphic sent first.
  [[nodiscard]] std::string start_label(const LabelInfo& label) const override {
    return fmt::format("N\nq{}\n{}", (label.width.value + 7) / 8 * 8, form_length(label.height));
  }

  [[nodiscard]] std::string encode(const Bitmap& dots) const override {
    return fmt::format("GW0,0,{},{}\n{}\n", dots.row_bytes(), dots.height(),
                       inverted(dots.rows(0, dots.height())));
  }

  [[nodiscard]] std::string end_label(const LabelInfo& label) const override {
    return fmt::format("P{}\n{}", label.copies, cuts_after(label) ? "C\n" : "");  // Print, and cut.
  }

  [[nodiscard]] int most_copies() const override { return cuts() ? 1 : limits::copies; }
  [[nodiscard]] std::string drop_label(const LabelInfo& /*label*/) const override { return "N\n"; }
  [[nodiscard]] std::string status_request() const override { return "^ee\n"; }

  // The reply is a line of error codes.
  bool read_status(std::string_view& replies, Status& status) const override {
    const std::string_view reply = take_reply_until(replies, '\n');
    if (!reply.empty()) {
      const std::vector<std::string> codes = split(reply, ", \r\n");
      const auto has = [&](const char* code) { return std::ranges::count(codes, code) > 0; };
      status.faults = {.paper_out = has("07"), .head_open = has("11"), .jam = has("81")};
    }
    return !reply.empty();
  }

 private:
  [[nodiscard]] bool cuts() const { return options().after_print == AfterPrint::Cut; }

  /// The O command: D is direct thermal and P the peeler. It turns off whatever it does not name.
  [[nodiscard]] std::string hardware_options() const {
    const std::optional<PrintMethod> method = options().print_method;
    const std::optional<AfterPrint> after = options().after_print;
    std::vector<char> letters;
    if (method ? method == PrintMethod::Direct : model().direct_only) {
      letters.push_back('D');
    }
    if (after == AfterPrint::Peel) {
      letters.push_back('P');
    }
    const bool asked = method || after == AfterPrint::Peel || after == AfterPrint::Tear;
    return asked ? fmt::format("O{}\n", fmt::join(letters, ",")) : "";
  }

  /// The Q command: the length of the label, and of its gap or black mark.
  [[nodiscard]] std::string form_length(Dots height) const {
    const int gap = nearest_dots(to_points(options().gap_length), printer().resolution.y).value;
    return command_for(options().media_tracking,
                       {{MediaTracking::Gap, fmt::format("Q{},{}\n", height.value, gap)},
                        {MediaTracking::Mark, fmt::format("Q{},B{}+0\n", height.value, gap)},
                        {MediaTracking::Continuous, fmt::format("Q{},0\n", gap)}});
  }
};

}  // namespace

std::unique_ptr<Language> make_epl2(const Settings& settings) {
  return std::make_unique<Epl2>(settings);
}

}  // namespace qrlabel
