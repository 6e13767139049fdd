// What has to be known of a kind of code to copy it.
#pragma once

#include <string_view>

namespace qrlabel {

struct Symbology {
  enum class Form {
    Matrix,     ///< Square modules.
    Stacked,    ///< Rows of bars.
    Modular,    ///< Bars and spaces of whole modules.
    TwoWidths,  ///< Narrow and wide ones, in any ratio from 2 to 3.
  };

  std::string_view name;
  Form form;
  int quiet_zone;  ///< In modules.
  /// Its width in modules is `rest` more than a multiple of `step`.
  int step = 1;
  int rest = 0;
  int elements_in_step = 0;  ///< Bars and spaces, where each character has the same number.

  [[nodiscard]] bool may_have_add_on() const {
    return name.starts_with("EAN") || name.starts_with("UPC");
  }
  [[nodiscard]] bool is_linear() const { return form == Form::Modular || form == Form::TwoWidths; }
};

/// By its name in any version of zxing-cpp. Null if it is not one that we copy.
const Symbology* symbology_named(std::string_view name);

}  // namespace qrlabel
