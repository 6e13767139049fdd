// Other people's CUPS filters: above all the raster driver behind a derived PPD.
#pragma once

#include "common/settings.h"
#include "cups/options.h"
#include "cups/ppd_file.h"

namespace qrlabel {

/// Asks the PPD what raster its filter wants for this job, and sets the printer's resolution and
/// vendor to match. Throws JobError.
void read_vendor_driver(const Ppd& ppd, const JobOptions& options, const Media& media,
                        Printer& printer);

std::string cups_filter_path(const std::string& name);

/// The options for another filter. They are only choices that the PPD lists, so no text from the
/// job reaches it.
std::string listed_options(const Ppd& ppd, const JobOptions& options, const Media& media);

}  // namespace qrlabel
