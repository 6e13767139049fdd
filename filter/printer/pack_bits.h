#pragma once

#include <string>
#include <string_view>

namespace qrlabel {

/// TIFF's PackBits. A row that it would make longer goes as literal bytes, as Brother asks.
std::string pack_bits(std::string_view row);

}  // namespace qrlabel
