// The printer that a command is about: a model or a queue, with the options of the call.
#pragma once

#include "cli/command.h"
#include "cups/target.h"

namespace qrlabel::cli {

void describe_target(po::options_description& options);
void describe_queue_options(po::options_description& options);

/// From --model or --queue, and -o. Throws UsageError.
Target target_from(const po::variables_map& arguments);
/// As queue_target, and shows the warnings.
Target target_of_queue(const std::string& name, const JobOptions& options = {});

/// The options given with -o.
JobOptions options_from(const po::variables_map& arguments);

}  // namespace qrlabel::cli
