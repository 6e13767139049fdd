// Files that people try to print, and that only their own application can draw.
#pragma once

#include <string_view>

#include "common/error.h"

namespace qrlabel {

JobError source_code_error(std::string_view language, std::string_view application);

/// For bytes that are no text. It names their format, if that is a common one.
JobError unknown_format_error(std::string_view start);

}  // namespace qrlabel
