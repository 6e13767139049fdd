#include "cups/client_options.h"

#include <fmt/format.h>

#include <algorithm>

#include "common/strings.h"

namespace qrlabel {
namespace {

bool is_one_of(std::string_view text, std::initializer_list<std::string_view> words) {
  return std::ranges::any_of(words, [&](std::string_view word) { return same_word(word, text); });
}

bool stands_for_default(const std::string& name, const std::string& value, const Ppd& ppd) {
  // A dialog that does not know the value of a custom default sends one of these.
  if (is_one_of(value, {"", "Custom", "Custom."})) {
    return true;
  }
  if (is_one_of(name, {"PageSize", "PageRegion", "media"})) {
    return is_one_of(value, {"unknown", "auto", "default"});
  }
  // IPP's attribute of this name tells how the file was sent. A vendor's PPD may have a "None".
  const Ppd::Option* option = ppd.option(name);
  return name == "compression" && is_one_of(value, {"none", "gzip", "deflate", "compress"}) &&
         (option == nullptr || std::ranges::count(option->choices, value) == 0);
}

// Some clients send a resolution unasked, so one that the printer lacks does not stop the job.
void read_printer_resolution(const Ppd& ppd, JobOptions& options,
                             std::vector<std::string>& warnings) {
  const std::optional<std::string> value = options.find("printer-resolution");
  if (!value || options.find("Resolution")) {
    return;
  }
  const Resolution asked = parse_resolution(lower_case(*value));
  const auto is_asked = [&](Resolution other) { return other.x == asked.x && other.y == asked.y; };
  if (const Ppd::Option* option = ppd.option("Resolution")) {
    for (const std::string& choice : option->choices) {
      if (is_asked(parse_resolution(choice))) {
        options.set("Resolution", choice);
        return;
      }
    }
  }
  if (!is_asked(ppd.default_resolution())) {
    warnings.push_back(fmt::format(
        "this printer lacks the printer-resolution {}, so it prints at its default; use one that "
        "lpoptions -l lists",
        quote(*value)));
  }
}

}  // namespace

JobOptions in_ppd_terms(const JobOptions& given, const Ppd& ppd,
                        std::vector<std::string>& warnings) {
  JobOptions options;
  for (const auto& [name, value] : given.all()) {
    if (!stands_for_default(name, value, ppd)) {
      options.set(name, value);
    }
  }
  read_printer_resolution(ppd, options, warnings);
  return options;
}

}  // namespace qrlabel
