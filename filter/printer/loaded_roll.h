// media=auto: the roll that a printer says it holds.
#pragma once

#include <optional>
#include <string>

#include "printer/status_monitor.h"

namespace qrlabel {

/// The PPD's name for its size. Waits while the printer holds none. Nothing if the printer cannot
/// be asked or does not answer. Throws JobError for a roll that the model lacks.
std::optional<std::string> ask_for_roll(const Settings& settings, Port& port,
                                        const StatusMonitor::Report& report);

}  // namespace qrlabel
