// Across and CutEvery, which depend on the printer and its labels.
#pragma once

#include "common/settings.h"
#include "cups/ppd_file.h"

namespace qrlabel {

/// Throws JobError if the printer cannot do what they ask.
void fit_roll_settings(const Ppd& ppd, Settings& settings);

}  // namespace qrlabel
