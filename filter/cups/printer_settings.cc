#include "cups/printer_settings.h"

#include <fmt/format.h>

#include "common/choice.h"
#include "cups/media.h"
#include "cups/standard_options.h"
#include "cups/vendor_driver.h"

namespace qrlabel {
namespace {

Resolution chosen_resolution(const Ppd& ppd, const JobOptions& options) {
  // A resolution that the printer lacks is left over from another queue, and means nothing.
  const Ppd::Option* option = ppd.option("Resolution");
  const std::string* asked =
      option != nullptr ? option->find_choice(options.find("Resolution").value_or("")) : nullptr;
  const std::vector<std::string> numbers =
      split(asked != nullptr ? *asked : ppd.attribute("DefaultResolution"), "xdpi");
  const auto number = [](const std::string& text) {
    return parse_integer(text, 0, 9600).value_or(0);
  };
  return numbers.empty() ? Resolution{0, 0}
                         : Resolution{number(numbers.front()), number(numbers.back())};
}

void require_square_modules(Resolution resolution) {
  if (resolution.x < 50 || resolution.y < 50 || resolution.y > 2400 ||
      resolution.y % resolution.x != 0) {
    throw JobError("square modules cannot be printed at {} by {} dpi; choose another resolution",
                   resolution.x, resolution.y);
  }
}

/// A printer language sees only choices that the PPD lists, and never a job's own text.
void read_choices(const Ppd& ppd, const JobOptions& options, Printer& printer) {
  for (const Ppd::Option& option : ppd.options) {
    if (option.group != "PrinterSettings") {
      continue;
    }
    std::string value = options.find(option.name).value_or(option.default_choice);
    if (option.find_choice(value) == nullptr && option.find_choice("On") != nullptr) {
      value = parse_flag(option.name, value) ? "On" : "Off";
    }
    const std::string* choice = option.find_choice(value);
    if (choice == nullptr) {
      reject_value(option.name, value, fmt::format("one of {}", fmt::join(option.choices, ", ")));
    }
    if (*choice != "Default") {
      printer.properties[option.name] = *choice;
    }
  }
}

/// What is off the label or off the head after the shift becomes a blank border.
void shift(const Printer& printer, Media& media) {
  const auto dots = [&](const char* option, int dpi) {
    const std::string_view text = printer.property(option);
    const Millimetres length{parse_decimal(text.substr(0, text.find("mm"))).value_or(0)};
    return nearest_dots(to_points(length), dpi).value;
  };
  const Resolution dpi = printer.resolution;
  const int right = dots("OffsetRight", dpi.x);
  const int down = media.continuous ? 0 : dots("OffsetDown", dpi.y);
  media.border = {std::max(right, 0), std::max(down, 0), std::max(-right, 0), std::max(-down, 0)};
  media.printable.right -= to_points(Dots{media.border.left}, dpi.x).value;
  media.printable.bottom -= to_points(Dots{media.border.top}, dpi.y).value;
  media.printable.left += to_points(Dots{media.border.right}, dpi.x).value;
  media.printable.top += to_points(Dots{media.border.bottom}, dpi.y).value;
}

void fit_to_printer(const Printer& printer, Media& media) {
  media.continuous = media.continuous || printer.property("MediaTracking") == "Continuous";
  const int rows = printer.resolution.rows_per_square();
  media.min_length = {printer.number("MinRows").value_or(1) * rows};
  media.max_length = {std::min(printer.number("MaxRows").value_or(limits::label_side_dots) * rows,
                               limits::label_side_dots)};
  // A label wider than the head runs under its middle.
  const double excess =
      media.printable.width() - to_points(printer.head_width, printer.resolution.x).value;
  media.printable = media.printable.grown(-std::max(excess, 0.0) / 2, 0);
  shift(printer, media);
  if (media.printable.empty()) {
    throw JobError("the label is smaller than the printer's margins; choose a larger size");
  }
}

}  // namespace

void read_printer_settings(const Ppd& ppd, const JobOptions& options, Settings& settings) {
  Printer& printer = settings.printer;
  printer.language = ppd.attribute("qrlabelLanguage");
  if (printer.language.empty()) {
    throw JobError(
        "the queue's PPD belongs to another driver; add the printer again with a qrlabel model");
  }
  settings.media = choose_media(ppd, options);
  printer.properties = ppd.facts("qrlabelFacts");
  printer.properties.merge(ppd.facts("qrlabelMedia " + settings.media.name));
  printer.head_width = {printer.number("HeadDots").value_or(limits::label_side_dots)};
  printer.resolution = chosen_resolution(ppd, options);
  if (printer.language == "vendor") {
    read_vendor_driver(ppd, options, settings.media, printer);
  } else {
    read_choices(ppd, options, printer);
  }
  require_square_modules(printer.resolution);
  fit_to_printer(printer, settings.media);
}

}  // namespace qrlabel
