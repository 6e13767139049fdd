#pragma once

#include "cli/target.h"

namespace qrlabel::cli {

/// To the target's queue. Throws JobError.
void submit_test_label(const Target& target);

}  // namespace qrlabel::cli
