// One of CUPS's filters, run on a job. PostScript is a program, and need never end.
#pragma once

#include <string>
#include <vector>

#include "common/file.h"

namespace qrlabel::cli {

/// What the filter `name` writes, given the options as its fifth argument. Throws JobError if it
/// fails or is over its time limit.
File run_converter(const std::string& name, const File& job, const std::string& options,
                   const std::string& ppd_path);

}  // namespace qrlabel::cli
