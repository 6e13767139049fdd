#include "cups/media.h"

#include <cups/cups.h>
#include <cups/pwg.h>
#include <fnmatch.h>

#include <algorithm>
#include <boost/algorithm/string/replace.hpp>
#include <cctype>
#include <cmath>

#include "common/choice.h"
#include "common/paper.h"
#include "cups/model_reader.h"

namespace qrlabel {
namespace {

constexpr Millimetres same_size{0.6};
constexpr Millimetres snapped_by_cups{2};  // cupsd takes a listed size that is about this near.

bool is_near(double a, double b, Millimetres tolerance) {
  return std::abs(a - b) < to_points(tolerance).value;
}

bool is_near(Size a, Size b, Millimetres tolerance) {
  return is_near(a.width, b.width, tolerance) && is_near(a.height, b.height, tolerance);
}

double millimetres(double points) { return to_millimetres(Points{points}).value; }

/// "50x25mm" from "50 × 25 mm" or "50mmx25mm", and "4x6in" from 4"x6".
std::string plain_dimensions(const std::string& name) {
  std::string text = lower_case(name);
  std::erase(text, ' ');
  for (const char* cross : {"×", "*"}) {
    boost::replace_first(text, cross, "x");
  }
  boost::replace_all(text, "\"", "in");
  for (const std::string unit : {"mm", "cm", "in"}) {
    if (text.ends_with(unit)) {
      boost::replace_first(text, unit + 'x', "x");
    }
  }
  return text;
}

/// People write DK11201, 11201 and "TZe 231" too.
bool is_called(const std::string& own, const std::string& name) {
  const auto bare = [](const std::string& text) {
    std::string kept = plain_dimensions(text);
    std::erase(kept, '-');
    return kept;
  };
  return is_name_pattern(own) ? fnmatch(lower_case(own).c_str(), bare(name).c_str(), 0) == 0
                              : bare(own) == bare(name) || bare(own) == "dk" + bare(name);
}

/// "Custom.101.6x50.8mm", "4x2in" or "w288h144". Without a unit, "Custom." means points and "4x2"
/// inches.
std::optional<Size> parse_dimensions(const std::string& name) {
  std::string text = plain_dimensions(name);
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

/// "EnvPRC1" from "EnvPRC1.Borderless", as a driverless client names a size without margins.
std::string without_edge(const std::string& name) {
  const std::string text = lower_case(name);
  const bool has_edge = text.ends_with(".borderless") || text.ends_with(".fullbleed");
  return has_edge ? name.substr(0, name.rfind('.')) : name;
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
  SizeChooser(const Ppd& ppd, const Model& model, std::vector<std::string>& warnings)
      : ppd_(ppd), model_(model), warnings_(warnings) {}

  /// Nothing for a name that is no size, such as that of a tray.
  [[nodiscard]] std::optional<Size> dimensions(const std::string& name) const {
    if (const Ppd::PaperSize* size = named(name)) {
      return size->size;
    }
    for (const std::optional<Size>& size :
         {parse_dimensions(name), standard_size(name), standard_size(without_edge(name))}) {
      if (size) {
        return size;
      }
    }
    return std::nullopt;
  }

  [[nodiscard]] bool is_listed(const std::string& name) const { return named(name) != nullptr; }

  /// For a name that has these dimensions.
  [[nodiscard]] Ppd::PaperSize find(const std::string& name, Size size) const {
    if (const Ppd::PaperSize* listed = named(name)) {
      return *listed;
    }
    if (parse_dimensions(name)) {
      // Dialogs give the size of their page, as "Custom."; a person names a roll.
      const bool is_page = custom_value(name).has_value();
      const bool means_default =
          is_rounded_default(name, size) || (is_page && is_office_paper(size));
      return means_default ? queue_default() : of_size(size, is_page);
    }
    if (lower_case(name).starts_with("custom")) {
      return of_size(size);
    }
    // A4 or Letter is the size of the application's page. It prints on the queue's own labels.
    const double width = millimetres(size.width);
    if (width > 209 || (width > 140 && !is_in_custom_range(size))) {
      return queue_default();
    }
    // A client has given one of our sizes the name of a paper that is nearly the same.
    const auto listed = std::ranges::find_if(ppd_.sizes, [&](const Ppd::PaperSize& known) {
      return without_edge(name) != name && is_near(known.size, size, same_size);
    });
    return listed != ppd_.sizes.end() ? *listed : of_size(size);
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
      const auto is_name = [&](const std::string& other) { return is_called(other, name); };
      return is_name(size.name) ||
             (is_stock(size) && std::ranges::any_of(model_.stock.at(size.name).names, is_name));
    });
    return found == ppd_.sizes.end() ? nullptr : &*found;
  }

  /// Whether it is a real roll with facts of its own, and not only an entry for print dialogs.
  [[nodiscard]] bool is_stock(const Ppd::PaperSize& size) const {
    return model_.stock.contains(size.name);
  }

  /// Chromium cuts a size down to whole millimetres and cupsd to whole points, and both then give
  /// it in points without a unit.
  [[nodiscard]] bool is_rounded_default(const std::string& name, Size size) const {
    const std::optional<Size> own = dimensions(ppd_.attribute("DefaultPageSize"));
    const auto is_cut = [](double given, double whole) {
      return given < whole + 0.05 && is_near(given, whole, Millimetres{1});
    };
    return custom_value(name) && std::isdigit(static_cast<unsigned char>(name.back())) != 0 &&
           own && is_cut(size.width, own->width) && is_cut(size.height, own->height);
  }

  [[nodiscard]] bool matches(const Ppd::PaperSize& known, Size size, Millimetres tolerance) const {
    return is_near(known.size.width, size.width, tolerance) &&
           (is_roll(known) || is_near(known.size.height, size.height, tolerance));
  }

  /// The listed size that has these dimensions, upright or turned. The queue's default is tried
  /// first, then die-cut labels, then rolls.
  [[nodiscard]] const Ppd::PaperSize* listed_size_for(Size size,
                                                      Millimetres tolerance = same_size) const {
    const Ppd::PaperSize* loaded = named(ppd_.attribute("DefaultPageSize"));
    if (loaded != nullptr && is_stock(*loaded) &&
        (matches(*loaded, size, tolerance) || matches(*loaded, size.turned(1), tolerance))) {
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
              matches(known, size.turned(turns), tolerance)) {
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

  [[nodiscard]] Ppd::PaperSize of_size(Size size, bool is_page = true) const {
    if (const Ppd::PaperSize* known = listed_size_for(size)) {
      return *known;
    }
    if (const Ppd::PaperSize* substitute = substitute_for(size)) {
      const Ppd::PaperSize* nearly = listed_size_for(size, snapped_by_cups);
      const std::string lack = fmt::format("this printer has no roll for {:.4g} by {:.4g} mm",
                                           millimetres(size.width), millimetres(size.height));
      // A receipt printer has one roll, so a narrower size cannot mean another.
      const bool fits_only_roll = model_.stock.size() == 1 && size.width <= substitute->size.width;
      if (!is_page && nearly == nullptr && !fits_only_roll) {
        throw JobError("{}; use a size that lpoptions -l lists", lack);
      }
      if (nearly == nullptr && !fits_only_roll) {
        warnings_.push_back(fmt::format(
            "{}, so the page prints on {}; for another, use a size that lpoptions -l lists", lack,
            substitute->name));
      }
      return is_page || nearly == nullptr ? *substitute : *nearly;
    }
    if (!is_in_custom_range(size)) {
      const auto& range = ppd_.custom_sizes;
      throw JobError(
          "a label of {:.4g} by {:.4g} mm is outside this printer's limits; use {}{}",
          millimetres(size.width), millimetres(size.height),
          range ? fmt::format("a width of {:.0f} to {:.0f} mm and a length of {:.0f} to {:.0f} mm",
                              millimetres(range->least.width), millimetres(range->most.width),
                              millimetres(range->least.height), millimetres(range->most.height))
                : "a size that lpoptions -l lists",
          is_page || size.width < 10 * points_per_inch
              ? ""
              : ", and write mm after a size that is not in inches");
    }
    const PageRect& margins = ppd_.custom_sizes->margins;
    return {custom_choice,
            size,
            {margins.left, margins.top, size.width - margins.right, size.height - margins.bottom}};
  }

  const Ppd& ppd_;
  const Model& model_;
  std::vector<std::string>& warnings_;
};

struct NamedSize {
  std::string name;
  Size size;
};

std::optional<NamedSize> size_in(const char* option, const JobOptions& options,
                                 const SizeChooser& chooser) {
  // CUPS puts commas between a size and a tray, but people also write 38,1x25,4mm.
  const std::string value = options.find(option).value_or("");
  std::string with_points = value;
  std::ranges::replace(with_points, ',', '.');
  for (const std::string& name : split(parse_dimensions(with_points) ? with_points : value, ",")) {
    if (const std::optional<Size> size = chooser.dimensions(name)) {
      return NamedSize{name, *size};
    }
  }
  return std::nullopt;
}

Ppd::PaperSize choose_size(const SizeChooser& chooser, const JobOptions& options,
                           std::vector<std::string>& warnings) {
  for (const char* option : {"PageSize", "media", "PageRegion"}) {
    const std::optional<std::string> value = options.find(option);
    if (!value) {
      continue;
    }
    const std::optional<NamedSize> chosen = size_in(option, options, chooser);
    if (!chosen) {
      reject_value(option, *value,
                   "a size or a roll that 'qrlabel media' lists, or one like 50x25mm");
    }
    // cupsd adds a PageSize of its own making to a job that gives media.
    const NamedSize media = size_in("media", options, chooser).value_or(*chosen);
    if (is_near(media.size, chosen->size, snapped_by_cups)) {
      const bool same = chooser.is_listed(chosen->name) && !chooser.is_listed(media.name) &&
                        is_near(media.size, chosen->size, Millimetres{0.05});
      return same ? chooser.find(chosen->name, chosen->size) : chooser.find(media.name, media.size);
    }
    if (parse_dimensions(media.name)) {
      warnings.push_back(fmt::format(
          "media={} has no effect beside PageSize={}, and either may be a saved default; give the "
          "size as PageSize",
          quote(media.name), quote(chosen->name)));
    }
    return chooser.find(chosen->name, chosen->size);
  }
  return chooser.queue_default();
}

}  // namespace

bool asks_for_roll(const JobOptions& options, const Media& media) {
  return same_word(options.find("media").value_or(""), "auto") && media.facts.reported_width > 0;
}

bool is_name_pattern(const std::string& name) {
  return name.find_first_of("*[") != std::string::npos;
}

Media choose_media(const Ppd& ppd, const Model& model, const JobOptions& options,
                   std::vector<std::string>& warnings) {
  const Ppd::PaperSize paper = choose_size(SizeChooser(ppd, model, warnings), options, warnings);
  const MediaFacts facts = read_media_facts(ppd, model, paper, warnings);
  Media media{paper.name, paper.size, paper.printable, facts.continuous, facts};
  for (const Ppd::PaperSize& size : ppd.sizes) {
    if (const auto stock = model.stock.find(size.name);
        stock != model.stock.end() && stock->second.continuous && !stock->second.black_and_red) {
      const std::vector<std::string>& names = stock->second.names;
      media.tapes.push_back(
          {names.empty() ? size.name : names.front(), Points{size.printable.width()}});
    }
  }
  return media;
}

}  // namespace qrlabel
