#include "cups/options.h"

#include <span>

#include "common/strings.h"
#include "cups/ppd_handle.h"

namespace qrlabel {

void JobOptions::parse(const std::string& text) {
  const ParsedOptions parsed(text);
  for (const cups_option_t& option :
       std::span(parsed.options, static_cast<std::size_t>(parsed.count))) {
    set(option.name, option.value);
  }
}

void JobOptions::set(std::string_view name, std::string_view value) {
  values_[lower_case(name)] = value;
}

void JobOptions::erase(std::string_view name) { values_.erase(lower_case(name)); }

std::optional<std::string> JobOptions::find(std::string_view name) const {
  const auto found = values_.find(lower_case(name));
  return found == values_.end() ? std::nullopt : std::optional(found->second);
}

std::optional<std::string> custom_value(std::string_view value) {
  const std::string prefix = std::string(custom_choice) + '.';
  return same_word(value.substr(0, prefix.size()), prefix)
             ? std::optional(std::string(value.substr(prefix.size())))
             : std::nullopt;
}

}  // namespace qrlabel
