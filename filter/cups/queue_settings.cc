#include "cups/queue_settings.h"

#include <algorithm>
#include <array>

#include "common/choice.h"
#include "common/levels.h"
#include "cups/client_options.h"
#include "cups/printer_settings.h"
#include "cups/roll_settings.h"
#include "cups/standard_options.h"

namespace qrlabel {
namespace {

/// The value of a queue option, from the job or else from the PPD.
struct Value {
  std::string_view option;
  std::string text;  ///< Without "Custom.", which CUPS puts before a value that is not listed.
  bool from_dialog;  ///< It had that prefix, or is the PPD's default.

  [[nodiscard]] bool flag() const { return parse_flag(option, text); }
  [[nodiscard]] bool is(std::string_view word) const { return same_word(text, word); }

  template <typename T>
  [[nodiscard]] T choice(std::initializer_list<std::pair<std::string_view, T>> choices) const {
    return choose<T>(option, text, choices);
  }
};

std::optional<Millimetres> symbol_size(const Value& value) {
  if (value.is("Fill")) {
    return std::nullopt;
  }
  // Print dialogs send a custom length in points, without a unit.
  const bool in_points = value.from_dialog && parse_decimal(value.text);
  const auto length = parse_length(in_points ? value.text + "pt" : value.text);
  if (!length) {
    reject_value(value.option, value.text, "Fill, or a length up to 1000mm in mm, cm, in or pt");
  }
  return length;
}

std::optional<Points> text_size(const Value& value) {
  const std::string text = lower_case(value.text);
  const std::optional<int> size =
      parse_integer(text.substr(0, text.size() - (text.ends_with("pt") ? 2 : 0)), 6, 200);
  if (!size && !value.is("Auto")) {
    reject_value(value.option, text, "Auto, or 6pt to 200pt");
  }
  return size ? std::optional(Points{static_cast<double>(*size)}) : std::nullopt;
}

Crop crop(const Value& value) {
  if (value.is("Auto")) {
    return Crop::Auto;
  }
  try {
    return value.flag() ? Crop::On : Crop::Off;
  } catch (const JobError&) {
    reject_value(value.option, value.text, "one of Auto, Off, On");
  }
}

int whole_number(const Value& value, int most) {
  const std::optional<int> number = parse_integer(value.text, 1, most);
  if (!number) {
    reject_value(value.option, value.text, fmt::format("a whole number from 1 to {}", most));
  }
  return *number;
}

Millimetres gap(const Value& value) {
  const bool in_points = value.from_dialog && parse_decimal(value.text);
  if (parse_decimal(value.text.substr(0, value.text.find_first_not_of("0123456789.,"))) == 0.0) {
    return Millimetres{0};
  }
  const auto length = parse_length(in_points ? value.text + "pt" : value.text);
  if (!length || *length > Millimetres{50}) {
    reject_value(value.option, value.text, "a length up to 50mm in mm, cm, in or pt");
  }
  return *length;
}

struct QueueOption {
  std::string_view name;
  std::string_view fallback;  ///< For a stored PPD that is older than the option.
  void (*read)(const Value& value, Settings& settings);
};

constexpr auto queue_options = std::to_array<QueueOption>({
    {"QRMarkup", "On", [](const Value& v, Settings& s) { s.markup.enabled = v.flag(); }},
    {"QRLevel", "Auto",
     [](const Value& v, Settings& s) { s.markup.level = choose_level_or_auto(v.option, v.text); }},
    {"QRSize", "25mm",
     [](const Value& v, Settings& s) {
       s.markup.size = symbol_size(v);
       s.markup.size_is_default = v.from_dialog && v.is("25mm");
     }},
    {"QRWrap", "Auto",
     [](const Value& v, Settings& s) {
       s.markup.wrap = v.choice<std::optional<Wrap>>({{"Auto", std::nullopt},
                                                      {"Join", Wrap::Join},
                                                      {"Space", Wrap::Space},
                                                      {"Newline", Wrap::Newline}});
     }},
    {"QROnError", "Stop",
     [](const Value& v, Settings& s) {
       s.on_error = v.choice<OnError>({{"Stop", OnError::Stop}, {"Mark", OnError::Mark}});
     }},
    {"Halftone", "Auto",
     [](const Value& v, Settings& s) {
       s.halftone = v.choice<Halftone>({{"Auto", Halftone::Auto},
                                        {"Threshold", Halftone::Threshold},
                                        {"Dither", Halftone::Dither}});
     }},
    {"CropToContent", "Auto", [](const Value& v, Settings& s) { s.crop = crop(v); }},
    {"RedrawCodes", "On", [](const Value& v, Settings& s) { s.redraw_codes = v.flag(); }},
    {"SkipBlank", "Off", [](const Value& v, Settings& s) { s.skip_blank = v.flag(); }},
    {"Across", "1", [](const Value& v, Settings& s) { s.across = whole_number(v, 6); }},
    {"AcrossGap", "2mm", [](const Value& v, Settings& s) { s.across_gap = gap(v); }},
    {"CutEvery", "Default", [](const Value& v, Settings& s) { s.printer.options.cut_every = v.is("Default") ? 0 : whole_number(v, 99); }},
    {"TextSize", "Auto", [](const Value& v, Settings& s) { s.text_size = text_size(v); }},
    {"TextEncoding", "Auto",
     [](const Value& v, Settings& s) { s.text_encoding = v.is("Auto") ? "" : v.text; }},
    {"TextFont", "Auto",
     [](const Value& v, Settings& s) { s.text_font = v.is("Auto") ? "" : v.text; }},
    {"TextStyle", "Auto",
     [](const Value& v, Settings& s) {
       s.text_style = v.choice<TextStyle>({{"Auto", TextStyle::Auto},
                                           {"Plain", TextStyle::Plain},
                                           {"Markdown", TextStyle::Markdown}});
     }},
    {"TextAlign", "Left",
     [](const Value& v, Settings& s) {
       s.text_align =
           v.is("Centre")
               ? Align::Center
               : v.choice<Align>(
                     {{"Left", Align::Left}, {"Center", Align::Center}, {"Right", Align::Right}});
     }},
    {"TextFit", "Off",
     [](const Value& v, Settings& s) {
       s.text_fills = v.choice<bool>({{"Off", false}, {"Fill", true}});
     }},
    {"TextOverflow", "Continue",
     [](const Value& v, Settings& s) {
       s.text_may_overflow = v.choice<bool>({{"Continue", true}, {"Error", false}});
     }},
    {"CodePosition", "Auto",
     [](const Value& v, Settings& s) {
       using enum CodePosition;
       s.code_position = v.choice<CodePosition>(
           {{"Auto", Auto}, {"Left", Left}, {"Right", Right}, {"Above", Above}, {"Below", Below}});
     }},
});

Value value_of(const QueueOption& option, const Ppd& ppd, const JobOptions& options) {
  const std::optional<std::string> given = options.find(option.name);
  const std::string stored = ppd.attribute(fmt::format("Default{}", option.name));
  const std::string text = given.value_or(stored.empty() ? std::string(option.fallback) : stored);
  const std::optional<std::string> custom = custom_value(text);
  return {option.name, custom.value_or(text), !given || custom};
}

}  // namespace

bool is_queue_option(std::string_view name) {
  return std::ranges::find(queue_options, name, &QueueOption::name) != queue_options.end();
}

std::vector<std::string> option_names(const Ppd& ppd) {
  std::vector<std::string> names(standard_option_names().begin(), standard_option_names().end());
  names.emplace_back("Resolution");
  for (const QueueOption& option : queue_options) {
    names.emplace_back(option.name);
  }
  for (const Ppd::Option& option : ppd.options) {
    names.push_back(option.name);
  }
  return names;
}

void take_style_from_name(std::string_view name, Settings& settings) {
  if (settings.text_style == TextStyle::Auto && lower_case(name).ends_with(".md")) {
    settings.text_style = TextStyle::Markdown;
  }
}

Settings make_settings(const Ppd& ppd, const JobOptions& given) {
  Settings settings;
  const JobOptions options = in_ppd_terms(given, ppd, settings.warnings);
  read_printer_settings(ppd, options, settings);
  for (const QueueOption& option : queue_options) {
    option.read(value_of(option, ppd, options), settings);
  }
  read_standard_options(options, settings);
  fit_roll_settings(ppd, settings);
  settings.markup.label = size_of(settings.media.printable);
  if (settings.media.continuous) {
    settings.markup.label.height =
        std::max(settings.markup.label.width, to_points(Millimetres{60}).value);
  }
  return settings;
}

}  // namespace qrlabel
