// The escape, hex and base64 notations.
#pragma once

#include <string_view>

#include "markup/options.h"

namespace qrlabel {

/// Throws JobError.
Payload decode_payload(std::string_view written, const MarkupOptions& options);

}  // namespace qrlabel
