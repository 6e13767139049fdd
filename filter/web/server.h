// Accepts connections, and gives each request a process of its own. So a request that crashes,
// hangs or leaks harms no other, and the job function, which forks, never meets a thread.
#pragma once

#include <functional>

#include "web/listener.h"
#include "web/message.h"

namespace qrlabel::web {

/// What a request's process is about to wait for. The values are its exit status if that takes too
/// long.
enum class Wait { Cups = 3, Drawing = 4 };

/// For a request's process, which ends with an answer that says so if the wait is over its limit.
void limit_time(Wait wait);

struct Service {
  /// Runs in the request's process. It sets the string to what the log may say of the request.
  std::function<Response(const Request&, std::string&)> answer;
  std::function<void()> tidy;  ///< Called now and then.
};

/// Returns after SIGINT or SIGTERM, once the requests in hand have had some seconds to end.
void serve(Listener listener, const Service& service);

}  // namespace qrlabel::web
