// A printer and its labels, as plain values.
#pragma once

#include <map>
#include <optional>
#include <string>
#include <vector>

#include "common/geometry.h"
#include "common/limits.h"

namespace qrlabel {

struct Media {
  std::string name;  ///< As the PPD has it.
  Size size{288, 432};
  PageRect printable{0, 0, 288, 432};
  bool continuous = false;  ///< The length of a label then follows its page.
  Dots min_length{1};
  Dots max_length{limits::label_side_dots};
  DotRect border = {};  ///< Blank dots to add at each edge, which shift the label.
};

/// A CUPS raster filter that turns our labels into the printer's language.
struct VendorDriver {
  std::string filter;
  std::string options;
  std::vector<std::string> environment;
  std::string page_header;  ///< The bytes of a cups_page_header2_t.
  bool quiet = false;       ///< Whether nobody reads its status lines.
};

using Properties = std::map<std::string, std::string, std::less<>>;

struct Printer {
  std::string language = "zpl";
  Resolution resolution;
  Dots head_width{832};
  /// The facts that the PPD states about the model and its media, and the options chosen.
  Properties properties;
  std::optional<VendorDriver> vendor;

  /// Empty if the model lacks it, or if the printer is to keep its own setting.
  [[nodiscard]] std::string_view property(std::string_view name) const;
  [[nodiscard]] bool is_on(std::string_view name) const { return property(name) == "On"; }
  [[nodiscard]] std::optional<int> number(std::string_view name) const;
  /// A number from 0 up that the PPD must state. Throws JobError.
  [[nodiscard]] int required(std::string_view name) const;
};

}  // namespace qrlabel
