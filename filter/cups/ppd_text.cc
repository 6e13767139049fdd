#include "cups/ppd_text.h"

#include <algorithm>

#include "common/error.h"
#include "common/strings.h"
#include "cups/model_reader.h"
#include "cups/ppd_statements.h"
#include "printer/language.h"

namespace qrlabel {
namespace {

constexpr std::string_view own_output = "application/vnd.qrlabel-printer";

/// `*cupsFilter: "input cost program"`, or cupsFilter2, which has an output type too.
struct Filter {
  std::string input_type;
  std::string output_type;
  std::string program;
};

std::optional<Filter> filter_in(const Statement& statement) {
  const std::vector<std::string> words = split(statement.value(), " \t");
  if (statement.keyword == "cupsFilter" && words.size() >= 3) {
    return Filter{words[0], std::string(own_output), words.back()};
  }
  if (statement.keyword == "cupsFilter2" && words.size() >= 4) {
    return Filter{words[0], words[1], words.back()};
  }
  return std::nullopt;
}

struct Parts {
  Statements filters;
  Statements queue_options;
  Statements rest;
};

Parts parts_of(std::string_view ppd) {
  Parts parts;
  bool in_group = false;
  for (const Statement& statement : parse_statements(ppd)) {
    in_group = in_group || statement.text.starts_with("*OpenGroup: QRLabel");
    if (in_group) {
      parts.queue_options.push_back(statement);
    } else if (statement.keyword == "cupsFilter" || statement.keyword == "cupsFilter2") {
      parts.filters.push_back(statement);
    } else {
      parts.rest.push_back(statement);
    }
    in_group = in_group && statement.keyword != "CloseGroup";
  }
  return parts;
}

std::string with_own_parts(Statements vendor, std::string_view own, std::string_view output_type) {
  // It promises a translation of every option, and ours have none. The vendor's stay in use.
  std::erase_if(vendor, [](const Statement& s) { return s.keyword == "cupsLanguages"; });
  Parts parts = parts_of(own);
  for (Statement& filter : parts.filters) {
    if (const std::size_t at = filter.text.find(own_output); at != std::string::npos) {
      filter.text.replace(at, own_output.size(), output_type);
    }
  }
  return to_text(vendor) + to_text(parts.filters) + to_text(parts.queue_options);
}

}  // namespace

std::string derive_ppd(std::string_view vendor, std::string_view own) {
  Parts parts = parts_of(vendor);
  std::optional<Filter> raster;
  for (const Statement& statement : parts.filters) {
    const std::optional<Filter> filter = filter_in(statement);
    if (filter && filter->input_type == "application/vnd.cups-raster" && filter->program != "-") {
      raster = filter;
    }
  }
  if (!raster) {
    throw JobError(
        "that driver takes no CUPS raster; choose a qrlabel model, such as generic-pwg-203 for a "
        "driverless printer");
  }
  std::erase_if(parts.rest, [](const Statement& s) {
    return s.keyword == "cupsManualCopies" || s.keyword == "cupsPreFilter";
  });
  for (Statement& statement : parts.rest) {
    // Change the nickname, or an update of the vendor's driver would replace this PPD.
    if (statement.keyword == "NickName" && statement.text.find('"') != std::string::npos) {
      statement.text.insert(statement.text.find('"') + 1, "qrlabel on ");
    }
  }
  parts.rest.emplace_back("*cupsManualCopies: True");
  parts.rest.emplace_back(fmt::format("*{}: \"{}\"", language_attribute, vendor_language));
  parts.rest.emplace_back(fmt::format("*{}: \"{}\"", vendor_filter_attribute, raster->program));
  return with_own_parts(parts.rest, own, raster->output_type);
}

std::string derive_again(std::string_view derived, std::string_view own) {
  const Parts parts = parts_of(derived);
  const std::optional<Filter> first =
      parts.filters.empty() ? std::nullopt : filter_in(parts.filters.front());
  return with_own_parts(parts.rest, own, first ? first->output_type : own_output);
}

std::string page_size_choice(const Media& media) {
  return media.name != custom_choice
             ? media.name
             : fmt::format("Custom.{:.6g}x{:.6g}mm", to_millimetres(Points{media.size.width}).value,
                           to_millimetres(Points{media.size.height}).value);
}

}  // namespace qrlabel
