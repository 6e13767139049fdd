#pragma once

#include <string>
#include <string_view>

namespace qrlabel {

/// A SHA-256 hash, in hex digits. libcups computes it, so that no further library is loaded. Throws
/// JobError.
std::string digest_of(std::string_view bytes);

}  // namespace qrlabel
