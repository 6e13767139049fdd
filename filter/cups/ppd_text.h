// The PPD of a queue whose labels go through a vendor's driver.
#pragma once

#include <string>

#include "common/printer.h"
#include "cups/options.h"
#include "cups/ppd_file.h"

namespace qrlabel {

/// Puts our filter in front of that of a vendor's PPD. `own` is one of our models, which supplies
/// our options. Throws JobError if the driver takes no CUPS raster.
std::string derive_ppd(std::string_view vendor, std::string_view own);

/// A PPD from derive_ppd, with the filter lines and the options of `own` in place of its old ones.
std::string derive_again(std::string_view derived, std::string_view own);

/// The value of PageSize that chooses this media.
std::string page_size_choice(const Media& media);

}  // namespace qrlabel
