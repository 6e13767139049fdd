// What dialogs and IPP clients send, beside the values that a PPD lists.
#pragma once

#include "cups/options.h"
#include "cups/ppd_file.h"

namespace qrlabel {

/// Leaves out the values that stand for the queue's default, and makes printer-resolution a
/// Resolution.
JobOptions in_ppd_terms(const JobOptions& given, const Ppd& ppd,
                        std::vector<std::string>& warnings);

}  // namespace qrlabel
