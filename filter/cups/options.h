#pragma once

#include <map>
#include <optional>
#include <string>
#include <string_view>

namespace qrlabel {

/// The options of a job. Names ignore letter case, and a later value replaces an earlier one.
class JobOptions {
 public:
  /// Reads "name=value flag noflag ..." as lp -o and a filter's fifth argument give it.
  void parse(const std::string& text);
  void set(std::string_view name, std::string_view value);
  void erase(std::string_view name);

  [[nodiscard]] std::optional<std::string> find(std::string_view name) const;
  [[nodiscard]] const std::map<std::string, std::string>& all() const { return values_; }

 private:
  std::map<std::string, std::string> values_;
};

/// The choice of a PPD that stands for any value that it does not list.
constexpr const char* custom_choice = "Custom";

/// "18mm" from "Custom.18mm", which is how CUPS writes a value that the PPD does not list.
std::optional<std::string> custom_value(std::string_view value);

}  // namespace qrlabel
