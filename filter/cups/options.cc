#include "cups/options.h"

#include <cups/cups.h>

#include <span>

#include "common/strings.h"

namespace qrlabel {

void JobOptions::parse(const std::string& text) {
  struct Parsed {
    cups_option_t* options = nullptr;
    int count = 0;
    ~Parsed() { cupsFreeOptions(count, options); }
  } parsed;
  parsed.count = cupsParseOptions(text.c_str(), 0, &parsed.options);
  for (const cups_option_t& option :
       std::span(parsed.options, static_cast<std::size_t>(parsed.count))) {
    set(option.name, option.value);
  }
}

void JobOptions::set(std::string_view name, std::string_view value) {
  values_[lower_case(name)] = value;
}

std::optional<std::string> JobOptions::find(std::string_view name) const {
  const auto found = values_.find(lower_case(name));
  return found == values_.end() ? std::nullopt : std::optional(found->second);
}

}  // namespace qrlabel
