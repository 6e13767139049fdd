// Changes to the text of a PPD, for a queue that is about to be added.
#pragma once

#include <string>

#include "common/printer.h"
#include "cups/options.h"
#include "cups/ppd_file.h"

namespace qrlabel {

/// Puts our filter in front of that of a vendor's PPD. `own` is one of our models, which supplies
/// our options. Throws JobError if the driver takes no CUPS raster.
std::string derive_ppd(std::string_view vendor, std::string_view own);

/// Makes this media and these options, which must have been checked, the defaults.
std::string with_defaults(std::string_view text, const Ppd& ppd, const JobOptions& options,
                          const Media& media);

/// The value of PageSize that chooses this media.
std::string page_size_choice(const Media& media);

}  // namespace qrlabel
