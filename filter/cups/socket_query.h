#pragma once

#include <string>
#include <string_view>

namespace qrlabel {

/// Sends a request to the printer at a socket:// URI, and returns its reply up to the byte `last`,
/// without that byte. Empty for any other URI, and if no whole reply comes within a few seconds.
std::string query_socket(const std::string& uri, std::string_view request, char last);

}  // namespace qrlabel
