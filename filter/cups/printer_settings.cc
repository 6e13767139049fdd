#include "cups/printer_settings.h"

#include <fmt/format.h>
#include <fmt/ranges.h>

#include "common/choice.h"
#include "cups/media.h"
#include "cups/model_reader.h"
#include "cups/printer_option_table.h"
#include "cups/queue_settings.h"
#include "cups/standard_options.h"
#include "cups/vendor_driver.h"
#include "printer/language.h"

namespace qrlabel {
namespace {

Resolution chosen_resolution(const Ppd& ppd, const JobOptions& options) {
  const std::optional<std::string> value = options.find("Resolution");
  if (!value) {
    return ppd.default_resolution();
  }
  const Ppd::Option* option = ppd.option("Resolution");
  const std::vector<std::string> choices =
      option != nullptr ? option->choices : std::vector{ppd.attribute("DefaultResolution")};
  const Resolution asked = parse_resolution(lower_case(*value));
  for (const std::string& choice : choices) {
    if (const Resolution listed = parse_resolution(choice);
        listed.x == asked.x && listed.y == asked.y) {
      return listed;
    }
  }
  reject_value("Resolution", *value, fmt::format("one of {}", fmt::join(choices, ", ")));
}

/// The vendor's filter would use its default in silence.
void require_listed_values(const Ppd& ppd, const JobOptions& options) {
  for (const Ppd::Option& option : ppd.options) {
    const std::optional<std::string> value = options.find(option.name);
    const bool read_by_us = is_queue_option(option.name) || is_standard_option(option.name);
    if (value && !read_by_us && option.find_choice(*value) == nullptr &&
        option.find_choice(custom_choice) == nullptr) {
      reject_value(option.name, *value, fmt::format("one of {}", fmt::join(option.choices, ", ")));
    }
  }
}

void require_square_modules(Resolution resolution) {
  if (resolution.x < 50 || resolution.y < 50 || resolution.y > 2400 ||
      resolution.y % resolution.x != 0) {
    throw JobError("square modules cannot be printed at {} by {} dpi; choose another resolution",
                   resolution.x, resolution.y);
  }
}

/// The choice as the PPD spells it, so that no text of the job's can reach the printer.
const std::string& chosen(const Ppd::Option& option, const JobOptions& options) {
  std::string value = options.find(option.name).value_or(option.default_choice);
  if (option.find_choice(value) == nullptr && option.find_choice("On") != nullptr) {
    value = parse_flag(option.name, value) ? "On" : "Off";
  }
  const std::string* choice = option.find_choice(value);
  if (choice == nullptr) {
    reject_value(option.name, value, fmt::format("one of {}", fmt::join(option.choices, ", ")));
  }
  return *choice;
}

void read_printer_options(const Ppd& ppd, const JobOptions& options, Settings& settings) {
  for (const Ppd::Option& option : ppd.options) {
    if (option.group != printer_option_group || is_queue_option(option.name)) {
      continue;
    }
    const std::string& choice = chosen(option, options);
    const PrinterOption* known = find_printer_option(option.name, settings.printer.model.language);
    if (known != nullptr && choice != unset_choice &&
        !known->store(choice, settings.printer.options)) {
      settings.warnings.push_back(fmt::format(
          "the PPD's choice {} of {} is unknown to the driver and has no effect; choose another",
          quote(choice), option.name));
    }
  }
}

/// Applies OffsetRight and OffsetDown: a blank border is added at one edge, and the printable area
/// shrinks by as much at the other.
void shift(const Printer& printer, Media& media) {
  const Resolution dpi = printer.resolution;
  const int right = nearest_dots(to_points(printer.options.offset_right), dpi.x).value;
  const int down =
      media.continuous ? 0 : nearest_dots(to_points(printer.options.offset_down), dpi.y).value;
  media.border = {std::max(right, 0), std::max(down, 0), std::max(-right, 0), std::max(-down, 0)};
  media.printable.right -= to_points(Dots{media.border.left}, dpi.x).value;
  media.printable.bottom -= to_points(Dots{media.border.top}, dpi.y).value;
  media.printable.left += to_points(Dots{media.border.right}, dpi.x).value;
  media.printable.top += to_points(Dots{media.border.bottom}, dpi.y).value;
}

void fit_to_printer(const Printer& printer, Media& media) {
  const Model& model = printer.model;
  media.continuous =
      media.continuous || printer.options.media_tracking == MediaTracking::Continuous;
  const int rows = printer.resolution.rows_per_square();
  media.min_length = {model.min_rows.value * rows};
  media.max_length = {std::min(model.max_rows.value * rows, limits::label_side_dots)};
  // A label wider than the head is centred under it, so both its edges are out of reach.
  const double excess =
      media.printable.width() - to_points(model.head_width, printer.resolution.x).value;
  media.printable = media.printable.grown(-std::max(excess, 0.0) / 2, 0);
  shift(printer, media);
  if (media.printable.empty()) {
    throw JobError("the label is smaller than the printer's margins; choose a larger size");
  }
}

}  // namespace

void read_printer_settings(const Ppd& ppd, const JobOptions& options, Settings& settings) {
  Printer& printer = settings.printer;
  printer.model = read_model(ppd, settings.warnings);
  settings.media = choose_media(ppd, printer.model, options, settings.warnings);
  if (printer.model.language == vendor_language) {
    require_listed_values(ppd, options);
    read_vendor_driver(ppd, options, settings.media, printer);
  } else {
    printer.resolution = chosen_resolution(ppd, options);
    read_printer_options(ppd, options, settings);
  }
  const MediaFacts& roll = settings.media.facts;
  printer.options.black_red_roll |= roll.black_and_red;
  if (printer.options.black_red_roll && !(roll.continuous && roll.reported_width == 62)) {
    settings.warnings.emplace_back(
        "only the continuous roll of 62 mm is made in black and red; for this one, set "
        "BlackRedRoll=Off");
  }
  require_square_modules(printer.resolution);
  fit_to_printer(printer, settings.media);
}

}  // namespace qrlabel
