// A PPD file, read into plain values.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "common/geometry.h"

namespace qrlabel {

struct Ppd {
  struct Option {
    std::string name;
    std::string group;
    std::string default_choice;
    std::vector<std::string> choices;
    std::vector<std::string> choice_texts = {};  ///< As a dialog shows each.

    /// Whatever its letter case. Null if there is none.
    [[nodiscard]] const std::string* find_choice(std::string_view text) const;
  };
  struct PaperSize {
    std::string name;
    Size size;
    PageRect printable;
  };
  struct CustomSizes {
    Size least;
    Size most;
    PageRect margins;  ///< Each measured inwards from its own edge.
  };

  std::string path;
  std::string nickname;
  std::vector<Option> options;
  std::vector<PaperSize> sizes;
  std::optional<CustomSizes> custom_sizes;
  /// By "name", or by "name spec" for those that have a spec.
  std::multimap<std::string, std::string> attributes;

  [[nodiscard]] const Option* option(std::string_view name) const;
  [[nodiscard]] std::string attribute(const std::string& key) const;  ///< Empty if there is none.
  [[nodiscard]] Resolution default_resolution() const;
};

/// From "203dpi" or "300x600dpi". 0 by 0 if it is neither.
Resolution parse_resolution(std::string_view text);

/// Throws JobError.
Ppd read_ppd(const std::string& path);

}  // namespace qrlabel
