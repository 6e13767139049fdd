// How many dots to a module a symbol may have.
#pragma once

#include <string>

#include "markup/request.h"

namespace qrlabel {

/// In dots across the head. No size is allowed if `most` is under `least`.
struct ModuleRange {
  Dots least;
  Dots most;
};

ModuleRange module_range(const Request& request, const Settings& settings);

/// A smaller module prints with a warning.
Dots comfortable_module(Resolution resolution);

/// Only an explicit module= goes below it.
Dots smallest_module(Resolution resolution);

/// Why the request's size allows no module.
std::string size_problem(const Request& request, const Settings& settings);

/// Why a symbol that needs at least this module was not placed.
std::string room_problem(const Request& request, Dots module, const Settings& settings);

}  // namespace qrlabel
