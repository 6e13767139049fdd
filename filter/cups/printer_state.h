#pragma once

#include "printer/faults.h"

namespace qrlabel {

/// Sets and clears the queue's printer-state-reasons, and tells the user what to do.
void report_faults(const Faults& faults);

/// CUPS keeps a reason until a job clears it, which a silent printer would never bring about.
void forget_earlier_faults();

}  // namespace qrlabel
