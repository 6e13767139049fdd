#include "cups/ppd_defaults.h"

#include <algorithm>
#include <cmath>

#include "common/error.h"
#include "common/strings.h"
#include "cups/ppd_statements.h"
#include "cups/queue_settings.h"
#include "cups/standard_options.h"

namespace qrlabel {
namespace {

/// `*ParamCustomOPTION name: order type least most`
struct Parameter {
  std::string name;
  std::string type;
  double least = 0;
  double most = 0;
};

/// What the PPD does with a value that the option does not list. The code takes the parameters
/// from PostScript's stack.
struct CustomOption {
  CustomOption(const Statements& statements, const std::string& option) {
    for (const Statement& statement : statements) {
      if (statement.keyword == "Custom" + option) {
        code = statement.value();
        std::ranges::replace(code, '\n', ' ');
      } else if (statement.keyword == "ParamCustom" + option) {
        if (const std::vector<std::string> words = split(statement.value(), " \t");
            words.size() == 4) {
          parameters[words[0]] = {statement.option, words[1], parse_decimal(words[2]).value_or(0),
                                  parse_decimal(words[3]).value_or(0)};
        }
      }
    }
  }

  std::string code;
  std::map<std::string, Parameter> parameters;  ///< By their order.
};

void add_choice(Statements& statements, std::string_view keyword, std::string_view choice,
                std::string_view translation, std::string_view value) {
  statements.emplace(after_last(statements, keyword),
                     fmt::format("*{} {}/{}: \"{}\"", keyword, choice, translation, value));
}

void set_default(Statements& statements, const std::string& keyword, std::string_view choice) {
  for (Statement& statement : statements) {
    if (statement.keyword == "Default" + keyword) {
      statement.text = fmt::format("*Default{}: {}", keyword, choice);
    }
  }
}

/// Of points, which a PPD holds in single precision.
bool is_same(double a, double b) { return std::abs(a - b) < 0.01; }

bool is_same(const Ppd::PaperSize& a, const Ppd::PaperSize& b) {
  return is_same(a.size.width, b.size.width) && is_same(a.size.height, b.size.height) &&
         is_same(a.printable.left, b.printable.left) && is_same(a.printable.top, b.printable.top) &&
         is_same(a.printable.right, b.printable.right) &&
         is_same(a.printable.bottom, b.printable.bottom);
}

/// The code that CUPS would run for this custom size.
std::string size_code(const Statements& statements, Size size) {
  const CustomOption custom(statements, "PageSize");
  std::string code;
  for (const auto& [order, parameter] : custom.parameters) {
    const double usual = parameter.name == "Orientation" ? 1 : 0;
    const double other =
        usual <= parameter.most ? std::max(usual, parameter.least) : parameter.least;
    code += fmt::format("{:.8g} ", parameter.name == "Width"    ? size.width
                                   : parameter.name == "Height" ? size.height
                                                                : other);
  }
  return code + custom.code;
}

/// Returns its name, which has the form that Adobe gives and cupstestppd asks for.
std::string add_size(Statements& statements, const Ppd& ppd, const Ppd::PaperSize& paper) {
  const auto [width, height] = paper.size;
  const bool inches = is_same(std::remainder(width, points_per_inch / 4), 0) &&
                      is_same(std::remainder(height, points_per_inch / 4), 0);
  const double unit = inches ? points_per_inch : to_points(Millimetres{1}).value;
  std::string name = fmt::format("{:.6g}x{:.6g}{}{}{}", std::min(width, height) / unit,
                                 std::max(width, height) / unit, inches ? "" : "mm",
                                 width > height ? "Rotated" : "",
                                 paper.printable == rect_of(paper.size) ? ".Fullbleed" : "");
  while (std::ranges::any_of(ppd.sizes, [&](const auto& s) { return same_word(s.name, name); })) {
    name += ".1";  // The listed one has other margins.
  }
  const std::string translation =
      fmt::format("{:.6g} x {:.6g} {}", width / unit, height / unit, inches ? "in" : "mm");
  const std::string code = size_code(statements, paper.size);
  const PageRect& area = paper.printable;
  add_choice(statements, "PageSize", name, translation, code);
  add_choice(statements, "PageRegion", name, translation, code);
  add_choice(statements, "ImageableArea", name, translation,
             fmt::format("{:.8g} {:.8g} {:.8g} {:.8g}", area.left, height - area.bottom, area.right,
                         height - area.top));
  add_choice(statements, "PaperDimension", name, translation,
             fmt::format("{:.8g} {:.8g}", width, height));
  return name;
}

std::string size_choice(Statements& statements, const Ppd& ppd, const Media& media) {
  if (media.name != custom_choice || !ppd.custom_sizes) {
    return media.name;
  }
  // Not the media's own printable area, which the head and the offsets have cut.
  const PageRect& margins = ppd.custom_sizes->margins;
  const Ppd::PaperSize paper{media.name,
                             media.size,
                             {margins.left, margins.top, media.size.width - margins.right,
                              media.size.height - margins.bottom}};
  const auto listed =
      std::ranges::find_if(ppd.sizes, [&](const Ppd::PaperSize& s) { return is_same(s, paper); });
  return listed != ppd.sizes.end() ? listed->name : add_size(statements, ppd, paper);
}

bool can_be_keyword(const std::string& text) {
  constexpr std::size_t longest_keyword = 40;
  return !text.empty() && text.size() <= longest_keyword &&
         lower_case(text).find_first_not_of("abcdefghijklmnopqrstuvwxyz0123456789._+-") ==
             std::string::npos;
}

struct NewChoice {
  std::string name;
  std::string code;
};

/// Our filter reads the name of the choice.
std::optional<NewChoice> own_choice(const CustomOption& custom, std::string value) {
  if (!custom.parameters.empty() && custom.parameters.begin()->second.type == "points") {
    value += parse_decimal(value) ? "pt" : "";
    std::ranges::replace(value, ',', '.');
    std::erase(value, ' ');
  }
  return can_be_keyword(value) ? std::optional(NewChoice{value, ""}) : std::nullopt;
}

/// A vendor's filter would not know the name, so the value must reach it in the page header.
std::optional<NewChoice> vendor_choice(const CustomOption& custom, const std::string& value) {
  const std::optional<double> number = parse_decimal(value);
  if (custom.parameters.size() != 1 || custom.code.find("setpagedevice") == std::string::npos ||
      !number || !can_be_keyword(value)) {
    return std::nullopt;
  }
  const Parameter& parameter = custom.parameters.begin()->second;
  const bool is_text = parameter.type == "string" || parameter.type.starts_with("pass");
  if (is_text || *number < parameter.least || *number > parameter.most) {
    return std::nullopt;
  }
  return NewChoice{value, value + ' ' + custom.code};
}

std::string option_choice(Statements& statements, const Ppd::Option& option,
                          const std::string& given, std::vector<std::string>& warnings) {
  const std::string value = custom_value(given).value_or(given);
  if (value.empty() || same_word(value, custom_choice)) {
    return option.default_choice;
  }
  if (const std::string* listed = option.find_choice(value)) {
    return *listed;
  }
  const bool takes_custom = option.find_choice(custom_choice) != nullptr;
  if (!takes_custom && option.find_choice("On") != nullptr) {
    return parse_flag(option.name, value) ? "On" : "Off";
  }
  const CustomOption custom(statements, option.name);
  if (const std::optional<NewChoice> choice =
          is_queue_option(option.name) ? own_choice(custom, value) : vendor_choice(custom, value)) {
    if (const std::string* listed = option.find_choice(choice->name)) {
      return *listed;
    }
    add_choice(statements, option.name, choice->name, choice->name, choice->code);
    return choice->name;
  }
  if (!takes_custom) {
    throw JobError("the option {} cannot be {}; use a value that lpoptions -l lists", option.name,
                   quote(value));
  }
  warnings.push_back(fmt::format(
      "{} cannot be made a choice of {}, so print dialogs will not show it; use a value that "
      "lpoptions -l lists",
      quote(value), option.name));
  return "Custom." + printable(value);
}

}  // namespace

bool is_size(const Ppd::Option& option) {
  return option.name == "PageSize" || option.name == "PageRegion";
}

std::string stored_default(const Ppd& ppd, const Ppd::Option& option) {
  return ppd.attribute("Default" + option.name);
}

std::string with_defaults(std::string_view text, const Ppd& ppd, const JobOptions& options,
                          const Media& media, std::vector<std::string>& warnings) {
  Statements statements = parse_statements(text);
  const std::string size = size_choice(statements, ppd, media);
  for (const char* keyword : {"PageSize", "PageRegion", "ImageableArea", "PaperDimension"}) {
    set_default(statements, keyword, size);
  }
  for (const Ppd::Option& option : ppd.options) {
    const std::optional<std::string> given = options.find(option.name);
    const std::string stored = stored_default(ppd, option);
    if (!is_size(option) && (given || custom_value(stored))) {
      const std::string choice =
          option_choice(statements, option, given.value_or(stored), warnings);
      set_default(statements, option.name, choice);
    }
  }
  return to_text(statements);
}

}  // namespace qrlabel
