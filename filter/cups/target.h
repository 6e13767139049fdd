// A printer that a client draws labels for: a queue or a PPD, with the options of the call.
#pragma once

#include "common/file.h"
#include "common/settings.h"
#include "cups/options.h"
#include "cups/ppd_file.h"
#include "cups/server.h"

namespace qrlabel {

struct Target {
  std::string queue;  ///< Empty for a model.
  File ppd_copy{-1};  ///< Keeps a queue's PPD where other programs can open it.
  Ppd ppd;
  JobOptions options;
  Settings settings;
};

// Each throws UsageError for a bad value, and warns in the settings of an unknown option.
Target queue_target(const Queue& queue, const JobOptions& options);
Target ppd_target(const std::string& path, const JobOptions& options);

/// CUPS itself acts on these, and the label is the same.
bool is_for_scheduler(std::string_view option);

/// Like make_settings, but throws UsageError.
Settings checked_settings(const Ppd& ppd, const JobOptions& options);

/// Ignores letter case, as CUPS does. Throws UsageError.
Queue find_queue(const std::string& name);

}  // namespace qrlabel
