// The printer that a command is about: a model or a queue, with the options of the call.
#pragma once

#include "cli/command.h"
#include "common/file.h"
#include "common/settings.h"
#include "cups/options.h"
#include "cups/ppd_file.h"
#include "cups/server.h"

namespace qrlabel::cli {

struct Target {
  std::string queue;  ///< Empty for a model.
  File ppd_copy{-1};  ///< Keeps a queue's PPD where other programs can open it.
  Ppd ppd;
  JobOptions options;
  Settings settings;
};

void describe_target(po::options_description& options);
void describe_queue_options(po::options_description& options);

/// From --model or --queue, and -o. Throws UsageError.
Target target_from(const po::variables_map& arguments);
Target target_of_queue(const std::string& name, const JobOptions& options = {});

/// The options given with -o.
JobOptions options_from(const po::variables_map& arguments);

/// Like make_settings, but throws UsageError.
Settings checked_settings(const Ppd& ppd, const JobOptions& options);

/// Ignores letter case, as CUPS does. Throws UsageError.
Queue find_queue(const std::string& name);

}  // namespace qrlabel::cli
