// The answers about queues and their jobs. Each function throws Refusal.
#pragma once

#include <string>

#include "cups/jobs.h"
#include "cups/target.h"
#include "web/message.h"

namespace qrlabel::web {

/// Only queues with our driver exist for the server.
Target target_named(const std::string& queue, const JobOptions& options);

Response answer_queues();
Response answer_queue(const std::string& name);

/// Only the jobs of the user that the server runs as exist for it.
Response answer_job(const std::string& id);
Response answer_cancel(const std::string& id);

}  // namespace qrlabel::web
