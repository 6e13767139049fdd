#pragma once

#include "printer/status.h"

namespace qrlabel {

/// Sets and clears the queue's printer-state-reasons, and tells the user what to do.
void report_faults(const Faults& faults);

/// Clears the reasons that an earlier job set. CUPS would keep them if the printer does not answer.
void forget_earlier_faults();

}  // namespace qrlabel
