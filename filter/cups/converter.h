// CUPS's filters, run on a job that needs them. PostScript is a program, and need never end.
#pragma once

#include "cups/target.h"

namespace qrlabel {

/// The job as our filter would get it. Throws JobError if a converter fails or is over its time
/// limit.
File converted(File job, const Target& target);

}  // namespace qrlabel
