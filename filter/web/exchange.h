// One request and its response on a connection. The only code that knows Boost.Beast.
#pragma once

#include <functional>
#include <string>

#include "web/message.h"

namespace qrlabel::web {

/// `received` is what has been read from the socket so far. Whatever the handler throws is
/// answered too. Returns the status.
int exchange(int socket, std::string_view received,
             const std::function<Response(const Request&)>& handler);

/// With the headers that every response has.
std::string to_bytes(const Response& response);

}  // namespace qrlabel::web
