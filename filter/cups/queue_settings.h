#pragma once

#include "common/settings.h"
#include "cups/options.h"
#include "cups/ppd_file.h"

namespace qrlabel {

/// Whether it is one of the options that every queue takes, whether or not its PPD lists it.
bool is_queue_option(std::string_view name);

/// All that have an effect on a job for this PPD.
std::vector<std::string> option_names(const Ppd& ppd);

/// The PPD's defaults with the job's options over them. Throws JobError for a value that is not
/// valid, where CUPS would silently use the default.
Settings make_settings(const Ppd& ppd, const JobOptions& given);

/// TextStyle=Auto is Markdown for a file or a job whose name ends in ".md".
void take_style_from_name(std::string_view name, Settings& settings);

}  // namespace qrlabel
