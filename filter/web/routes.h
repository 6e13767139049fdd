#pragma once

#include <string>

#include "web/message.h"
#include "web/site.h"

namespace qrlabel::web {

/// Lets the request in, and finds its answer. `route` is set to the method and the pattern of the
/// path, which hold none of the client's text. Throws Refusal.
Response answer(const Request& request, const Site& site, std::string& route);

}  // namespace qrlabel::web
