// The settings that a queue hands on to the one that replaces it.
#pragma once

#include <string>
#include <vector>

#include "cups/options.h"
#include "cups/ppd_file.h"
#include "cups/server.h"

namespace qrlabel::cli {

struct KeptSettings {
  JobOptions options;  ///< Those that were given, and those that are kept.
  std::string description;
  std::vector<std::string> kept = {};
  std::vector<std::string> lost = {};
};

/// `ppd` is the new queue's. What is `given` takes precedence.
KeptSettings keep_settings(const Queue& old_queue, const Ppd& ppd, const JobOptions& given);

bool chooses_size(const JobOptions& options);

}  // namespace qrlabel::cli
