#pragma once

#include "cli/target.h"

namespace qrlabel::cli {

/// The flags that make a job a template.
void describe_batch(po::options_description& options);

/// The job of the call as the filter would get it: through CUPS's converter if it needs one, and
/// with its data if it is a template. Its name may settle the target's TextStyle.
File job_from(const po::variables_map& arguments, Target& target);

}  // namespace qrlabel::cli
