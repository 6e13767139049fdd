#pragma once

#include <string>

#include "common/file.h"

namespace qrlabel::web {

struct Listener {
  File socket;
  std::string address;  ///< With the port that it got, if it asked for 0.
};

/// On "127.0.0.1:8632", "[::1]:8632" or the like. Throws UsageError for a bad address, which
/// without `beyond_loopback` is any that other computers can reach, and JobError if it is taken.
Listener listen_on(const std::string& address, bool beyond_loopback);

/// Whether "HOST" or "HOST:PORT" can only mean this computer. It asks no name server.
bool is_loopback(std::string_view authority);

}  // namespace qrlabel::web
