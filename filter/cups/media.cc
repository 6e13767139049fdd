#include "cups/media.h"

#include <cups/cups.h>
#include <cups/pwg.h>

#include <algorithm>
#include <cmath>

#include "common/choice.h"

namespace qrlabel {
namespace {

constexpr double same_size_within = to_points(Millimetres{0.6}).value;

double millimetres(double points) { return to_millimetres(Points{points}).value; }

/// "Custom.101.6x50.8mm" or "4x2in". Without a unit, "Custom." means points and "4x2" inches.
std::optional<Size> parse_dimensions(const std::string& name) {
  std::string text = lower_case(name);
  const bool custom = text.starts_with("custom.");
  text.erase(0, custom ? 7 : 0);
  const std::size_t cross = text.find('x');
  const std::size_t unit_start = text.find_first_not_of("0123456789.", cross + 1);
  if (cross == std::string::npos) {
    return std::nullopt;
  }
  const std::string unit = unit_start != std::string::npos ? text.substr(unit_start)
                           : custom                        ? "pt"
                                                           : "in";
  const std::map<std::string, double> points_in{{"pt", 1},          {"in", 72},
                                                {"ft", 864},        {"mm", 72 / 25.4},
                                                {"cm", 720 / 25.4}, {"m", 72000 / 25.4}};
  const auto width = parse_decimal(text.substr(0, cross));
  const auto height = parse_decimal(text.substr(cross + 1, unit_start - cross - 1));
  if (!width || !height || !points_in.contains(unit)) {
    return std::nullopt;
  }
  return Size{*width * points_in.at(unit), *height * points_in.at(unit)};
}

std::optional<Size> standard_size(const std::string& name) {
  for (const auto look_up : {pwgMediaForPWG, pwgMediaForLegacy, pwgMediaForPPD}) {
    if (const pwg_media_t* media = look_up(name.c_str())) {
      return Size{to_points(Millimetres{media->width / 100.0}).value,
                  to_points(Millimetres{media->length / 100.0}).value};
    }
  }
  return std::nullopt;
}

class Chooser {
 public:
  explicit Chooser(const Ppd& ppd) : ppd_(ppd) {}

  /// Nothing for a name that is no size, such as that of a tray.
  [[nodiscard]] std::optional<Ppd::PaperSize> find(const std::string& name) const {
    const auto named = std::ranges::find_if(
        ppd_.sizes, [&](const Ppd::PaperSize& size) { return same_word(size.name, name); });
    if (named != ppd_.sizes.end()) {
      return *named;
    }
    if (const std::optional<Size> size = parse_dimensions(name)) {
      return of_size(*size);
    }
    const std::optional<Size> size = standard_size(name);
    if (!size) {
      return std::nullopt;
    }
    // An application that asks for A4 or Letter means its page, and not the roll.
    const bool office_paper = millimetres(size->width) > 140 && !is_possible(*size) &&
                              !lower_case(name).starts_with("custom");
    return office_paper ? queue_default() : of_size(*size);
  }

  [[nodiscard]] Ppd::PaperSize queue_default() const {
    const std::string name = ppd_.attribute("DefaultPageSize");
    const auto named = std::ranges::find(ppd_.sizes, name, &Ppd::PaperSize::name);
    if (named != ppd_.sizes.end()) {
      return *named;
    }
    if (const std::optional<Size> size = parse_dimensions(name)) {
      return of_size(*size);
    }
    throw JobError("the queue has no default label size; set one with lpadmin -o PageSize=SIZE");
  }

 private:
  [[nodiscard]] bool is_possible(Size size) const {
    const auto& range = ppd_.custom_sizes;
    constexpr double rounding = 0.1;
    return range && size.width > range->least.width - rounding &&
           size.height > range->least.height - rounding &&
           size.width < range->most.width + rounding && size.height < range->most.height + rounding;
  }

  [[nodiscard]] Ppd::PaperSize of_size(Size size) const {
    for (const Ppd::PaperSize& known : ppd_.sizes) {
      const bool borderless = known.printable == rect_of(known.size) && is_possible(size);
      if (!borderless && std::abs(known.size.width - size.width) < same_size_within &&
          std::abs(known.size.height - size.height) < same_size_within) {
        return known;
      }
    }
    if (!is_possible(size)) {
      const auto& range = ppd_.custom_sizes;
      throw JobError(
          "a label of {:.4g} by {:.4g} mm is outside this printer's limits; use {}",
          millimetres(size.width), millimetres(size.height),
          range ? fmt::format("a width of {:.0f} to {:.0f} mm and a length of {:.0f} to {:.0f} mm",
                              millimetres(range->least.width), millimetres(range->most.width),
                              millimetres(range->least.height), millimetres(range->most.height))
                : "a size that lpoptions -l lists");
    }
    const PageRect& margins = ppd_.custom_sizes->margins;
    return {"Custom",
            size,
            {margins.left, margins.top, size.width - margins.right, size.height - margins.bottom}};
  }

  const Ppd& ppd_;
};

Ppd::PaperSize choose_size(const Ppd& ppd, const JobOptions& options) {
  const Chooser chooser(ppd);
  for (const char* option : {"PageSize", "media", "PageRegion"}) {
    if (const std::optional<std::string> value = options.find(option)) {
      for (const std::string& name : split(*value, ",")) {
        if (const auto size = chooser.find(name)) {
          return *size;
        }
      }
      reject_value(option, *value, "a size that lpoptions -l lists, or one like Custom.50x25mm");
    }
  }
  return chooser.queue_default();
}

}  // namespace

Media choose_media(const Ppd& ppd, const JobOptions& options, const Printer& printer) {
  const Ppd::PaperSize paper = choose_size(ppd, options);
  Media media{paper.size, paper.printable};
  // A label wider than the head runs under its middle.
  const double excess =
      media.printable.width() - to_points(printer.head_width, printer.resolution.x).value;
  media.printable = media.printable.grown(-std::max(excess, 0.0) / 2, 0);
  if (media.printable.empty()) {
    throw JobError("the label is smaller than the printer's margins; choose a larger size");
  }
  return media;
}

}  // namespace qrlabel
