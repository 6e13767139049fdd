// RFC 4648.
#pragma once

#include <optional>
#include <string>
#include <string_view>

namespace qrlabel {

std::string to_base64(std::string_view bytes);

/// Nothing unless to_base64() would write the bytes just so. The padding may be missing.
std::optional<std::string> from_base64(std::string_view digits);

}  // namespace qrlabel
