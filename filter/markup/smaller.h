// The options with which a symbol that has no room would fit.
#pragma once

#include <functional>
#include <optional>
#include <string>
#include <vector>

#include "markup/request.h"

namespace qrlabel {

/// The largest module with which this request finds room, if any.
using RoomFinder = std::function<std::optional<Dots>(const Request&)>;

/// Each entry, such as "quiet=2" or "ec=L quiet=1", is enough alone, and gives up as little as it
/// can.
std::vector<std::string> options_that_fit(const Request& request, const Settings& settings,
                                          const RoomFinder& find_room);

}  // namespace qrlabel
