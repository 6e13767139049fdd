// Drivers that we did not write.
#pragma once

#include <string>

namespace qrlabel::test {

/// The text of "lw450" from printer-driver-dymo, or of one from CUPS's sample.drv, such as "zebra".
std::string vendor_ppd(const std::string& name);

}  // namespace qrlabel::test
