// Writes a queue's defaults into its PPD. CUPS and print dialogs understand only a default that is
// one of the listed choices, so a custom value becomes a choice.
#pragma once

#include <string>
#include <vector>

#include "common/printer.h"
#include "cups/options.h"
#include "cups/ppd_file.h"

namespace qrlabel {

/// Makes this media and these options, which must have been checked, the defaults. `ppd` is `text`
/// as read, and its own custom defaults become choices too. Warns of a value that cannot.
std::string with_defaults(std::string_view text, const Ppd& ppd, const JobOptions& options,
                          const Media& media, std::vector<std::string>& warnings);

/// The default as the PPD writes it, which may be a custom value.
std::string stored_default(const Ppd& ppd, const Ppd::Option& option);

bool is_size(const Ppd::Option& option);

}  // namespace qrlabel
