// Every model, and what its printer makes of a stream.
#pragma once

#include <string>
#include <vector>

#include "common/settings.h"
#include "decoders/decoders.h"

namespace qrlabel::test {

/// One model for each language of the printers that take labels of 47 mm and more.
inline const std::vector<std::string> model_of_each_language{
    "generic-zpl-203",     "generic-epl2-203",  "generic-tspl-203", "generic-cpcl-203",
    "generic-escpos-80mm", "brother-ql-820nwb", "brother-pt-p700",  "dymo-lw-450",
    "dymo-lw-550",         "generic-pwg-203"};

/// One for each other language and dialect.
inline const std::vector<std::string> small_models{
    "niimbot-b1",        "phomemo-m110", "phomemo-m02", "phomemo-d30",  "brother-pt-d460bt",
    "brother-pt-2430pc", "dymo-lm-450",  "star-tsp143", "star-tsp100iv"};

std::vector<std::string> all_models();

/// The labels that come out, cut to the printable area. Checks that no ink lies beside it.
Labels printed_by(const Settings& settings, std::string_view stream, int width);

/// Without its white margins.
Bitmap trimmed_to_ink(const Bitmap& dots);

}  // namespace qrlabel::test
