// Why a symbol has no room, and with which options or as which type it would fit.
#pragma once

#include <string>

#include "markup/variants.h"

namespace qrlabel {

/// "cause; remedy", for a request that was not placed even with its least module.
std::string room_problem(const Request& request, const Settings& settings,
                         const RoomFinder& find_room);

}  // namespace qrlabel
