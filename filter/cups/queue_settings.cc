#include "cups/queue_settings.h"

#include "common/choice.h"
#include "cups/printer_settings.h"
#include "cups/standard_options.h"

namespace qrlabel {
namespace {

class Reader {
 public:
  Reader(const Ppd& ppd, const JobOptions& options) : ppd_(ppd), options_(options) {}

  /// `fallback` serves a PPD that was made before the option was.
  [[nodiscard]] std::string value(const std::string& name, std::string_view fallback) const {
    std::string text = options_.find(name).value_or(ppd_.attribute("Default" + name));
    if (text.empty() && !options_.find(name)) {
      return std::string(fallback);
    }
    return lower_case(text).starts_with("custom.") ? text.substr(7) : text;
  }

  template <typename T>
  [[nodiscard]] T choice(const std::string& name,
                         std::initializer_list<std::pair<std::string_view, T>> choices) const {
    return choose<T>(name, value(name, choices.begin()->first), choices);
  }

  [[nodiscard]] bool flag(const std::string& name, bool fallback) const {
    return parse_flag(name, value(name, fallback ? "On" : "Off"));
  }

  [[nodiscard]] std::optional<Millimetres> symbol_size() const {
    const std::string text = value("QRSize", "25mm");
    if (same_word(text, "Fill")) {
      return std::nullopt;
    }
    // Print dialogs send a custom length as "Custom.N", in points.
    const bool from_dialog =
        lower_case(options_.find("QRSize").value_or("custom.")).starts_with("custom.");
    const auto length = parse_length(from_dialog && parse_decimal(text) ? text + "pt" : text);
    if (!length) {
      reject_value("QRSize", text, "Fill, or a length up to 1000mm in mm, cm, in or pt");
    }
    return length;
  }

  [[nodiscard]] std::optional<Points> text_size() const {
    const std::string text = lower_case(value("TextSize", "Auto"));
    const std::optional<int> size =
        parse_integer(text.substr(0, text.size() - (text.ends_with("pt") ? 2 : 0)), 6, 200);
    if (!size && text != "auto") {
      reject_value("TextSize", text, "Auto, or 6pt to 200pt");
    }
    return size ? std::optional(Points{static_cast<double>(*size)}) : std::nullopt;
  }

 private:
  const Ppd& ppd_;
  const JobOptions& options_;
};

}  // namespace

Settings make_settings(const Ppd& ppd, const JobOptions& options) {
  const Reader read(ppd, options);
  Settings settings;
  read_printer_settings(ppd, options, settings);
  settings.markup.enabled = read.flag("QRMarkup", true);
  settings.markup.level = read.choice<std::optional<Level>>(
      "QRLevel",
      {{"Auto", std::nullopt}, {"L", Level::L}, {"M", Level::M}, {"Q", Level::Q}, {"H", Level::H}});
  settings.markup.size = read.symbol_size();
  settings.on_error =
      read.choice<OnError>("QROnError", {{"Stop", OnError::Stop}, {"Mark", OnError::Mark}});
  settings.halftone = read.choice<Halftone>(
      "Halftone", {{"Threshold", Halftone::Threshold}, {"Dither", Halftone::Dither}});
  settings.crop_to_content = read.flag("CropToContent", false);
  settings.text_size = read.text_size();
  if (const std::string encoding = read.value("TextEncoding", "Auto");
      !same_word(encoding, "Auto")) {
    settings.text_encoding = encoding;
  }
  read_standard_options(options, settings);
  return settings;
}

}  // namespace qrlabel
