// What can be told of a queue that an earlier call, or an earlier version, has added.
#pragma once

#include <optional>
#include <string>
#include <vector>

#include "cups/ppd_file.h"
#include "cups/server.h"

namespace qrlabel::cli {

/// Today's PPD of the model that `stored` was made from. Nothing if that is none of ours.
std::optional<Ppd> find_model(const Ppd& stored);

/// The facts that `stored` states, and that `newer` lacks or states otherwise, as "Name=value".
std::vector<std::string> lost_facts(const Ppd& stored, const Ppd& newer);

/// Its description, or its name in place of one that all queues of its model share.
std::string own_description(const Queue& queue, const Ppd& stored);

}  // namespace qrlabel::cli
