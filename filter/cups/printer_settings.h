#pragma once

#include "common/settings.h"
#include "cups/options.h"
#include "cups/ppd_file.h"

namespace qrlabel {

/// Sets the printer and its media from the PPD and the job's options. Throws JobError.
void read_printer_settings(const Ppd& ppd, const JobOptions& options, Settings& settings);

}  // namespace qrlabel
