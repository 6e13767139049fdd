#pragma once

#include <string>

namespace qrlabel::cli {

struct DeviceChoice {
  std::string uri;
  std::string model;
};

/// Fills in what is empty from the printers that CUPS finds, and on a terminal by asking.
/// Throws JobError and UsageError.
DeviceChoice complete(DeviceChoice given);

}  // namespace qrlabel::cli
