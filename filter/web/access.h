// Who is let in.
#pragma once

#include <string>

#include "web/message.h"

namespace qrlabel::web {

/// Throws Refusal unless the request has the token, or if that is empty, is addressed to this
/// computer. Either way it must not come from another site's page.
void require_access(const Request& request, const std::string& token);

}  // namespace qrlabel::web
