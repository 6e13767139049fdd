// Messages reach logs and other people's screens, so they must not quote a password.
#pragma once

#include <string_view>

namespace qrlabel {

/// Whether the payload looks as if it held a password, a key or a token. It may be misspelt, cut
/// short or broken over lines.
bool is_secret(std::u32string_view payload);

}  // namespace qrlabel
