#pragma once

#include <string>

namespace qrlabel::cli {

struct DeviceChoice {
  std::string uri;
  std::string model;
};

/// Fills in what is empty from the printers that CUPS finds, and on a terminal by asking.
/// Warns of a model that is partly a guess. Throws JobError and UsageError.
DeviceChoice complete(DeviceChoice given);

}  // namespace qrlabel::cli
