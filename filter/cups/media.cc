#include "cups/media.h"

#include <cups/cups.h>
#include <cups/pwg.h>

#include <algorithm>
#include <cmath>

#include "common/choice.h"
#include "cups/model_reader.h"

namespace qrlabel {
namespace {

bool is_near(double a, double b) { return std::abs(a - b) < to_points(Millimetres{0.6}).value; }

double millimetres(double points) { return to_millimetres(Points{points}).value; }

/// "Custom.101.6x50.8mm", "4x2in" or "w288h144". Without a unit, "Custom." means points and "4x2"
/// inches.
std::optional<Size> parse_dimensions(const std::string& name) {
  std::string text = lower_case(name);
  if (text.starts_with('w') && text.find('h') != std::string::npos) {  // CUPS's name, in points.
    text[text.find('h')] = 'x';
    text = fmt::format("custom.{}", text.substr(1));
  }
  const std::optional<std::string> custom = custom_value(text);
  text = custom.value_or(text);
  const std::size_t cross = text.find('x');
  const std::size_t unit_start = text.find_first_not_of("0123456789.", cross + 1);
  if (cross == std::string::npos) {
    return std::nullopt;
  }
  const std::string unit = unit_start != std::string::npos ? text.substr(unit_start)
                           : custom                        ? "pt"
                                                           : "in";
  const std::map<std::string, double> points_in{{"pt", 1},
                                                {"in", points_per_inch},
                                                {"ft", 12 * points_per_inch},
                                                {"mm", to_points(Millimetres{1}).value},
                                                {"cm", to_points(Millimetres{10}).value},
                                                {"m", to_points(Millimetres{1000}).value}};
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

/// Finds the PPD's size for a name or for dimensions.
class SizeChooser {
 public:
  SizeChooser(const Ppd& ppd, const Model& model) : ppd_(ppd), model_(model) {}

  /// Nothing for a name that is no size, such as that of a tray.
  [[nodiscard]] std::optional<Ppd::PaperSize> find(const std::string& name) const {
    if (const Ppd::PaperSize* size = named(name)) {
      return *size;
    }
    if (const std::optional<Size> size = parse_dimensions(name)) {
      return of_size(*size);
    }
    const std::optional<Size> size = standard_size(name);
    if (!size) {
      return std::nullopt;
    }
    // A4 or Letter is the size of the application's page. It prints on the queue's own labels.
    const bool office_paper = millimetres(size->width) > 140 && !is_in_custom_range(*size) &&
                              !lower_case(name).starts_with("custom");
    return office_paper ? queue_default() : of_size(*size);
  }

  [[nodiscard]] Ppd::PaperSize queue_default() const {
    const std::string name = ppd_.attribute("DefaultPageSize");
    if (const Ppd::PaperSize* size = named(name)) {
      return *size;
    }
    if (const std::optional<Size> size = parse_dimensions(name)) {
      return of_size(*size);
    }
    throw JobError("the queue has no default label size; set one with lpadmin -o PageSize=SIZE");
  }

 private:
  [[nodiscard]] bool is_roll(const Ppd::PaperSize& size) const {
    return is_stock(size) && model_.stock.at(size.name).continuous;
  }

  /// The size with this name in the PPD, or in its fact Names, such as "62mm" or "99012".
  [[nodiscard]] const Ppd::PaperSize* named(const std::string& name) const {
    const auto found = std::ranges::find_if(ppd_.sizes, [&](const Ppd::PaperSize& size) {
      const auto is_name = [&](const std::string& other) { return same_word(other, name); };
      return is_name(size.name) ||
             (is_stock(size) && std::ranges::any_of(model_.stock.at(size.name).names, is_name));
    });
    return found == ppd_.sizes.end() ? nullptr : &*found;
  }

  /// Whether it is a real roll with facts of its own, and not only an entry for print dialogs.
  [[nodiscard]] bool is_stock(const Ppd::PaperSize& size) const {
    return model_.stock.contains(size.name);
  }

  [[nodiscard]] bool matches(const Ppd::PaperSize& known, Size size) const {
    return is_near(known.size.width, size.width) &&
           (is_roll(known) || is_near(known.size.height, size.height));
  }

  /// The listed size that has these dimensions, upright or turned. The queue's default is tried
  /// first, then die-cut labels, then rolls.
  [[nodiscard]] const Ppd::PaperSize* listed_size_for(Size size) const {
    const Ppd::PaperSize* loaded = named(ppd_.attribute("DefaultPageSize"));
    if (loaded != nullptr && is_stock(*loaded) &&
        (matches(*loaded, size) || matches(*loaded, size.turned(1)))) {
      return loaded;
    }
    // A page for tape is wider than high, so its height is the tape's width. A wide roll is
    // matched only by the page's width.
    const bool tape = ppd_.custom_sizes && is_narrow(Points{ppd_.custom_sizes->most.width});
    const int first_turn = tape && size.width > size.height ? 1 : 0;
    for (const int turns : {first_turn, 1 - first_turn}) {
      for (const bool roll : {false, true}) {
        for (const Ppd::PaperSize& known : ppd_.sizes) {
          // A size that is not stock is taken only for its margins, or if no custom size would do.
          const bool is_candidate =
              (is_stock(known) && (turns == 0 || !model_.stock.at(known.name).upright_only)) ||
              (turns == 0 && (known.printable != rect_of(known.size) || !is_in_custom_range(size)));
          if (is_candidate && is_roll(known) == roll && (!roll || tape || turns == 0) &&
              matches(known, size.turned(turns))) {
            return &known;
          }
        }
      }
    }
    return nullptr;
  }

  /// A printer with listed rolls takes no custom size, so such a page prints on the queue's default
  /// media, or else on the widest roll. Null for other printers.
  [[nodiscard]] const Ppd::PaperSize* substitute_for(Size size) const {
    const auto widest_roll = std::ranges::max_element(
        ppd_.sizes, {},
        [&](const Ppd::PaperSize& known) { return is_roll(known) ? known.size.width : 0; });
    if (widest_roll == ppd_.sizes.end() || !is_roll(*widest_roll) ||
        !(is_in_custom_range(size) || is_in_custom_range(size.turned(1)))) {
      return nullptr;
    }
    const std::string name = ppd_.attribute("DefaultPageSize");
    const std::optional<Size> custom = parse_dimensions(name);
    const Ppd::PaperSize* loaded = named(name);
    loaded = loaded == nullptr && custom ? listed_size_for(*custom) : loaded;
    return loaded != nullptr ? loaded : &*widest_roll;
  }

  [[nodiscard]] bool is_in_custom_range(Size size) const {
    const auto& range = ppd_.custom_sizes;
    constexpr double rounding = 0.1;
    return range && size.width > range->least.width - rounding &&
           size.height > range->least.height - rounding &&
           size.width < range->most.width + rounding && size.height < range->most.height + rounding;
  }

  [[nodiscard]] Ppd::PaperSize of_size(Size size) const {
    for (const Ppd::PaperSize* known : {listed_size_for(size), substitute_for(size)}) {
      if (known != nullptr) {
        return *known;
      }
    }
    if (!is_in_custom_range(size)) {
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
    return {custom_choice,
            size,
            {margins.left, margins.top, size.width - margins.right, size.height - margins.bottom}};
  }

  const Ppd& ppd_;
  const Model& model_;
};

Ppd::PaperSize choose_size(const SizeChooser& chooser, const JobOptions& options) {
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

Media choose_media(const Ppd& ppd, const Model& model, const JobOptions& options,
                   std::vector<std::string>& warnings) {
  const Ppd::PaperSize paper = choose_size(SizeChooser(ppd, model), options);
  const MediaFacts facts = read_media_facts(ppd, model, paper, warnings);
  Media media{paper.name, paper.size, paper.printable, facts.continuous, facts};
  for (const Ppd::PaperSize& size : ppd.sizes) {
    if (const auto stock = model.stock.find(size.name);
        stock != model.stock.end() && stock->second.continuous) {
      const std::vector<std::string>& names = stock->second.names;
      media.tapes.push_back(
          {names.empty() ? size.name : names.front(), Points{size.printable.width()}});
    }
  }
  return media;
}

}  // namespace qrlabel
