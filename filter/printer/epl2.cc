// Eltron Programming Language 2.
#include <fmt/format.h>

#include "common/strings.h"
#include "printer/bytes.h"
#include "printer/language.h"

namespace qrlabel {
namespace {

class Epl2 : public Language {
 public:
  using Language::Language;

  // The line feed ends whatever an earlier job left half sent.
  [[nodiscard]] std::string start_job() const override {
    return '\n' + if_set(printer().property("Darkness"), "D{}\n") +
           if_set(printer().property("PrintSpeed"), "S{}\n") +
           command_for(printer().property("Rotate180"), {{"Off", "ZT\n"}, {"On", "ZB\n"}}) +
           hardware_options();
  }

  // Both q and Q wipe the image, so they come before it.
  [[nodiscard]] std::string start_label(const LabelInfo& label) const override {
    return fmt::format("N\nq{}\n{}", (label.width.value + 7) / 8 * 8, form_length(label.height));
  }

  [[nodiscard]] std::string encode(const Bitmap& dots) const override {
    return fmt::format("GW0,0,{},{}\n{}\n", dots.row_bytes(), dots.height(),
                       inverted(dots.rows(0, dots.height())));
  }

  [[nodiscard]] std::string end_label(const LabelInfo& label) const override {
    return fmt::format("P{}\n{}", label.copies, cuts() ? "C\n" : "");
  }

  [[nodiscard]] int most_copies() const override { return cuts() ? 1 : limits::copies; }
  [[nodiscard]] std::string drop_label(const LabelInfo& /*label*/) const override { return "N\n"; }
  [[nodiscard]] std::string status_request() const override { return "^ee\n"; }

  bool read_status(std::string_view& replies, Faults& faults) const override {
    const std::string_view reply = take_reply_until(replies, '\n');
    if (!reply.empty()) {
      const std::vector<std::string> codes = split(reply, ", \r\n");
      const auto has = [&](const char* code) { return std::ranges::count(codes, code) > 0; };
      faults = {.paper_out = has("07"), .head_open = has("11"), .jam = has("81")};
    }
    return !reply.empty();
  }

 private:
  [[nodiscard]] bool cuts() const { return printer().property("AfterPrint") == "Cut"; }

  /// O turns off every option that it does not name. Cutting has a command of its own.
  [[nodiscard]] std::string hardware_options() const {
    const std::string_view method = printer().property("PrintMethod");
    const std::string_view after = printer().property("AfterPrint");
    std::vector<char> options;
    if (method == "Direct" || (method.empty() && printer().is_on("DirectOnly"))) {
      options.push_back('D');
    }
    if (after == "Peel") {
      options.push_back('P');
    }
    const bool asked = !method.empty() || after == "Peel" || after == "Tear";
    return asked ? fmt::format("O{}\n", fmt::join(options, ",")) : "";
  }

  [[nodiscard]] std::string form_length(Dots height) const {
    const Millimetres gap{static_cast<double>(printer().number("GapLength").value_or(3))};
    const int gap_dots = nearest_dots(to_points(gap), printer().resolution.y).value;
    return command_for(printer().property("MediaTracking"),
                       {{"Gap", fmt::format("Q{},{}\n", height.value, gap_dots)},
                        {"Mark", fmt::format("Q{},B{}+0\n", height.value, gap_dots)},
                        {"Continuous", fmt::format("Q{},0\n", gap_dots)}});
  }
};

}  // namespace

std::unique_ptr<Language> make_epl2(const Settings& settings) {
  return std::make_unique<Epl2>(settings);
}

}  // namespace qrlabel
