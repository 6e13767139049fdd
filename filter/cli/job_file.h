#pragma once

#include "cli/target.h"

namespace qrlabel::cli {

/// The file that the call names, or standard input. What a queue would convert before our filter,
/// such as PostScript, goes through the same converter. Throws JobError and UsageError.
File job_from(const po::variables_map& arguments, const Target& target);

}  // namespace qrlabel::cli
