// Asks a network printer what its device ID leaves open.
#pragma once

#include <string>

#include "cli/identity.h"

namespace qrlabel::cli {

/// Each part is empty or 0 if the printer does not tell it.
struct Answer {
  Words model;
  int dpi = 0;
};

/// Asks in the printer's first language. Sends nothing unless the URI is socket:// and the printer
/// can be trusted to know the request, since it might print one that it does not know.
Answer inquire(const std::string& uri, const Identity& printer);

}  // namespace qrlabel::cli
