#include "cups/ppd_text.h"

#include <algorithm>

#include "common/error.h"
#include "common/strings.h"
#include "cups/model_reader.h"
#include "cups/standard_options.h"
#include "printer/language.h"

namespace qrlabel {
namespace {

constexpr std::string_view own_output = "application/vnd.qrlabel-printer";

std::vector<std::string> lines_of(std::string_view text) { return split(text, "\r\n"); }

bool is_filter_line(const std::string& line) {
  return line.starts_with("*cupsFilter:") || line.starts_with("*cupsFilter2:");
}

struct RasterFilter {
  std::string program;
  std::string output_type{own_output};
};

/// From `*cupsFilter: "type cost program"`, or from cupsFilter2, which has an output type too.
std::optional<RasterFilter> raster_filter_in(const std::string& line) {
  const std::vector<std::string> words = split(line.substr(line.find(':') + 1), "\" \t");
  const std::size_t count = line.starts_with("*cupsFilter2") ? 4 : 3;
  if (words.size() < count || words[0] != "application/vnd.cups-raster" || words.back() == "-") {
    return std::nullopt;
  }
  return count == 4 ? RasterFilter{words.back(), words[1]} : RasterFilter{words.back()};
}

/// The lines of one of our PPDs that a derived PPD needs: the filter lines and the queue options.
std::string own_part(std::string_view own, const RasterFilter& vendor) {
  std::string part;
  bool in_group = false;
  for (std::string line : lines_of(own)) {
    in_group = in_group || line.starts_with("*OpenGroup: QRLabel");
    const bool custom = (line.starts_with("*Custom") || line.starts_with("*ParamCustom")) &&
                        line.find("PageSize") == std::string::npos;
    if (is_filter_line(line)) {
      line.replace(line.find(own_output), own_output.size(), vendor.output_type);
    }
    part += in_group || custom || is_filter_line(line) ? line + '\n' : "";
    in_group = in_group && !line.starts_with("*CloseGroup");
  }
  return part;
}

/// The value as a PPD writes its default.
std::string as_choice(const Ppd::Option& option, const std::string& value) {
  if (const std::string* listed = option.find_choice(value)) {
    return *listed;
  }
  if (option.find_choice(custom_choice) != nullptr) {
    return custom_value(value) ? value : "Custom." + value;
  }
  if (option.find_choice("On") != nullptr) {
    return parse_flag(option.name, value) ? "On" : "Off";
  }
  throw JobError("the option {} cannot be {}; use a value that lpoptions -l lists", option.name,
                 quote(value));
}

}  // namespace

std::string derive_ppd(std::string_view vendor, std::string_view own) {
  std::string derived;
  std::optional<RasterFilter> filter;
  for (std::string line : lines_of(vendor)) {
    if (is_filter_line(line)) {
      const std::optional<RasterFilter> found = raster_filter_in(line);
      filter = found ? found : filter;
    } else if (!line.starts_with("*cupsManualCopies:") && !line.starts_with("*cupsPreFilter:")) {
      // Change the nickname, or an update of the vendor's driver would replace this PPD.
      if (line.starts_with("*NickName:") && line.find('"') != std::string::npos) {
        line.insert(line.find('"') + 1, "qrlabel on ");
      }
      derived += line + '\n';
    }
  }
  if (!filter) {
    throw JobError(
        "that driver takes no CUPS raster; choose a qrlabel model, such as generic-pwg-203 for a "
        "driverless printer");
  }
  return fmt::format("{}*cupsManualCopies: True\n*{}: \"{}\"\n*{}: \"{}\"\n{}", derived,
                     language_attribute, vendor_language, vendor_filter_attribute, filter->program,
                     own_part(own, *filter));
}

std::string with_defaults(std::string_view text, const Ppd& ppd, const JobOptions& options,
                          const Media& media) {
  std::string result;
  for (std::string line : lines_of(text)) {
    if (line.starts_with("*Default") && line.find(':') != std::string::npos) {
      const std::string name = line.substr(8, line.find(':') - 8);
      const std::optional<std::string> value = options.find(name);
      const Ppd::Option* option = ppd.option(name);
      if (name == "PageSize" || name == "PageRegion" || name == "ImageableArea" ||
          name == "PaperDimension") {
        line = fmt::format("*Default{}: {}", name, page_size_choice(media));
      } else if (value && option != nullptr) {
        line = fmt::format("*Default{}: {}", name, printable(as_choice(*option, *value)));
      }
    }
    result += line + '\n';
  }
  return result;
}

std::string page_size_choice(const Media& media) {
  return media.name != custom_choice
             ? media.name
             : fmt::format("Custom.{:.6g}x{:.6g}mm", to_millimetres(Points{media.size.width}).value,
                           to_millimetres(Points{media.size.height}).value);
}

}  // namespace qrlabel
