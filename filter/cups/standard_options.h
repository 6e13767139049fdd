// The options that every CUPS queue has.
#pragma once

#include "common/settings.h"
#include "cups/options.h"
#include "cups/ppd_values.h"

namespace qrlabel {

/// Those that we read, the size among them.
const Names& standard_option_names();
bool is_standard_option(std::string_view name);

/// Throws JobError.
void read_standard_options(const JobOptions& options, Settings& settings);

/// On, true or yes; or their opposites. Throws JobError.
bool parse_flag(std::string_view name, std::string_view value);

}  // namespace qrlabel
