#include "cups/standard_options.h"

#include <climits>

#include "common/choice.h"

namespace qrlabel {
namespace {

std::vector<PageRange> parse_page_ranges(const std::string& text) {
  std::vector<PageRange> ranges;
  for (const std::string& range : split(text, ", ")) {
    const std::size_t dash = range.find('-');
    const std::string from = range.substr(0, dash);
    const std::string to = dash == std::string::npos ? from : range.substr(dash + 1);
    const auto first = from.empty() ? 1 : parse_integer(from, 1, INT_MAX);
    const auto last = to.empty() ? INT_MAX : parse_integer(to, 1, INT_MAX);
    if (!first || !last || *last < *first) {
      reject_value("page-ranges", text, "numbers and ranges such as 1,3-5");
    }
    ranges.push_back({*first, *last});
  }
  return ranges;
}

void read_order(const JobOptions& options, Settings& settings) {
  if (const auto value = options.find("copies")) {
    const auto copies = parse_integer(*value, 1, limits::copies);
    if (!copies) {
      reject_value("copies", *value,
                   fmt::format("a number from 1 to the limit of {}", limits::copies));
    }
    settings.copies = *copies;
  }
  if (const auto value = options.find("collate")) {
    settings.collate = parse_flag("collate", *value);
  } else if (const auto sheets = options.find("sheet-collate")) {
    settings.collate =
        choose<bool>("sheet-collate", *sheets, {{"collated", true}, {"uncollated", false}});
  } else if (const auto handling = options.find("multiple-document-handling")) {
    settings.collate = *handling != "separate-documents-uncollated-copies";
  }
  settings.page_ranges = parse_page_ranges(options.find("page-ranges").value_or(""));
  settings.page_set =
      choose<PageSet>("page-set", options.find("page-set").value_or("all"),
                      {{"all", PageSet::All}, {"odd", PageSet::Odd}, {"even", PageSet::Even}});
  settings.reverse_order = options.find("page-delivery").value_or("").starts_with("reverse-order");
  for (const char* name : {"output-order", "outputorder"}) {
    if (const auto value = options.find(name)) {
      settings.reverse_order = choose<bool>(name, *value, {{"normal", false}, {"reverse", true}});
    }
  }
}

void read_effects(const JobOptions& options, Settings& settings) {
  settings.mirror = parse_flag("mirror", options.find("mirror").value_or("no"));
  settings.page_border =
      choose<PageBorder>("page-border", options.find("page-border").value_or("none"),
                         {{"none", {0, false}},
                          {"single", {1, false}},
                          {"single-thick", {1, true}},
                          {"double", {2, false}},
                          {"double-thick", {2, true}}});
  const std::string scaling = options.find("scaling").value_or("0");  // In CUPS, 0 is none.
  const std::optional<int> percent = parse_integer(scaling, 0, 800);
  if (!percent) {
    reject_value("scaling", scaling, "a percentage from 1 to 800");
  }
  settings.zoom = *percent == 0 ? 1 : *percent / 100.0;
}

void read_geometry(const JobOptions& options, Settings& settings) {
  // Landscape is a quarter turn anticlockwise.
  if (parse_flag("landscape", options.find("landscape").value_or("no"))) {
    settings.quarter_turns = 3;
  } else if (const auto value = options.find("orientation-requested")) {
    settings.quarter_turns = choose<std::optional<int>>("orientation-requested", *value,
                                                        {{"3", 0},
                                                         {"4", 3},
                                                         {"5", 1},
                                                         {"6", 2},
                                                         {"7", std::nullopt},
                                                         {"0", std::nullopt},
                                                         {"portrait", 0},
                                                         {"landscape", 3},
                                                         {"reverse-landscape", 1},
                                                         {"reverse-portrait", 2},
                                                         {"none", std::nullopt}});
  }
  if (const auto value = options.find("print-scaling")) {
    settings.scaling = choose<Scaling>("print-scaling", *value,
                                       {{"auto", Scaling::Auto},
                                        {"auto-fit", Scaling::Auto},
                                        {"fit", Scaling::Fit},
                                        {"fill", Scaling::Fill},
                                        {"none", Scaling::None}});
  }
  for (const char* name : {"fit-to-page", "fitplot"}) {
    if (const auto value = options.find(name); value && settings.scaling == Scaling::Auto) {
      settings.scaling = parse_flag(name, *value) ? Scaling::Fit : Scaling::Auto;
    }
  }
  settings.number_up =
      choose<int>("number-up", options.find("number-up").value_or("1"),
                  {{"1", 1}, {"2", 2}, {"4", 4}, {"6", 6}, {"8", 8}, {"9", 9}, {"16", 16}});
  const std::string layout = options.find("number-up-layout").value_or(settings.number_up_layout);
  const Values layouts = one_of({"lrtb", "lrbt", "rltb", "rlbt", "tblr", "tbrl", "btlr", "btrl"});
  settings.number_up_layout = lower_case(layout);
  if (!layouts.include(settings.number_up_layout)) {
    reject_value("number-up-layout", layout, "one of " + layouts.description);
  }
}

}  // namespace

const Names& standard_option_names() {
  static const Names names{"collate",
                           "copies",
                           "fit-to-page",
                           "fitplot",
                           "landscape",
                           "media",
                           "mirror",
                           "multiple-document-handling",
                           "number-up",
                           "number-up-layout",
                           "orientation-requested",
                           "output-order",
                           "outputorder",
                           "page-border",
                           "page-delivery",
                           "page-ranges",
                           "page-set",
                           "PageRegion",
                           "PageSize",
                           "print-scaling",
                           "printer-resolution",
                           "scaling",
                           "sheet-collate"};
  return names;
}

bool is_standard_option(std::string_view name) {
  return std::ranges::any_of(standard_option_names(),
                             [&](std::string_view known) { return same_word(known, name); });
}

bool parse_flag(std::string_view name, std::string_view value) {
  return choose<bool>(name, value,
                      {{"On", true},
                       {"Off", false},
                       {"true", true},
                       {"false", false},
                       {"yes", true},
                       {"no", false},
                       {"1", true},
                       {"0", false}});
}

void read_standard_options(const JobOptions& options, Settings& settings) {
  read_order(options, settings);
  read_geometry(options, settings);
  read_effects(options, settings);
}

}  // namespace qrlabel
