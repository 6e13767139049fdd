// What render, preview and check are told about the job and the printer.
#pragma once

#include "cli/command.h"
#include "common/file.h"
#include "common/settings.h"

namespace qrlabel::cli {

void describe_job_options(po::options_description& options);

/// Throws UsageError.
Settings settings_from(const po::variables_map& arguments);

File job_from(const po::variables_map& arguments);

}  // namespace qrlabel::cli
