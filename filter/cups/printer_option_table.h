// The table of every printer option that a PPD can offer.
#pragma once

#include "common/printer_options.h"
#include "cups/ppd_values.h"

namespace qrlabel {

/// The group of a PPD that holds them.
constexpr std::string_view printer_option_group = "PrinterSettings";

/// A choice that any of them may have. It leaves the option's field as it is.
constexpr std::string_view unset_choice = "Default";

struct PrinterOption {
  std::string_view name;
  Store<PrinterOptions> store;
  /// What our own models may offer. A job takes whatever the field can hold, since administrators
  /// add choices to their PPDs.
  Values choices;
  Languages languages;
};

/// The option's row for this language, or else its first row. Null for an unknown name.
const PrinterOption* find_printer_option(std::string_view name, std::string_view language);

}  // namespace qrlabel
