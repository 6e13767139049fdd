// A printer and its labels, as plain values.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "common/geometry.h"
#include "common/limits.h"
#include "common/model.h"
#include "common/printer_options.h"

namespace qrlabel {

/// Whether a label this wide is tape or an address label, which is read along its length.
constexpr bool is_narrow(Points width) { return to_millimetres(width) < Millimetres{37}; }

/// Continuous media that the printer takes.
struct Tape {
  std::string name;  ///< As media= takes it.
  Points printable_width;
};

struct Media {
  std::string name;  ///< As the PPD has it.
  Size size;
  PageRect printable;
  bool continuous = false;  ///< The length of a label then follows its page.
  MediaFacts facts;
  Dots min_length{1};
  Dots max_length{limits::label_side_dots};
  DotRect border = {};  ///< Blank dots to add at each edge, which shift the label.
  std::vector<Tape> tapes =
      {};  ///< All that the model lists, for advice if this one is too narrow.
};

/// A CUPS raster filter that turns our labels into the printer's language.
struct VendorDriver {
  std::string filter;
  std::string options;
  std::vector<std::string> environment;
  std::string page_header;  ///< The bytes of a cups_page_header2_t.
  bool quiet = false;       ///< Whether nobody reads its status lines.
};

struct Printer {
  Model model;
  PrinterOptions options;
  Resolution resolution;
  std::optional<VendorDriver> vendor;
};

}  // namespace qrlabel
