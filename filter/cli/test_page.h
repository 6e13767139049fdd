#pragma once

#include <string>

#include "common/settings.h"

namespace qrlabel::cli {

constexpr std::string_view test_payload = "QRLABEL TEST";

/// A PDF of the size of the printable area, with a frame, a ruler, and the markup of one code at as
/// many module sizes as fit.
std::string test_page(const Settings& settings);

}  // namespace qrlabel::cli
