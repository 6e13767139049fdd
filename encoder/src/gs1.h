// GS1 element strings, in FNC1 mode (clause 7.4.8.2).
#pragma once

#include <string_view>

#include "message.h"

namespace qrlabel::qr {

/// Checks "(01)...(10)..." and drops the brackets. Throws EncodeError.
Message gs1_message(std::string_view element_strings);

}  // namespace qrlabel::qr
