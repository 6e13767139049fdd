#pragma once

#include <memory>
#include <string>

#include "layout/page.h"

namespace qrlabel {

/// Stands in for a label that cannot be made. It is an error like a bad symbol, so that the job
/// stops or goes on as QROnError says, and `check` lists them all.
std::unique_ptr<Page> failed_page(std::string cause_and_remedy, const Settings& settings,
                                  int row = 0);

}  // namespace qrlabel
