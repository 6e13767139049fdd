// Labels to the printer, in their order and with their copies.
#pragma once

#include <functional>
#include <string_view>

#include "job/labels.h"
#include "printer/port.h"
#include "printer/status.h"

namespace qrlabel {

class PrintObserver {
 public:
  virtual ~PrintObserver() = default;

  /// A step of the job, for an administrator's log.
  virtual void note(std::string_view /*text*/) {}
  /// Once for each label, before any of it is sent.
  virtual void drawn(const Label& /*label*/) {}
  /// Of the printer's doing, as "cause; remedy".
  virtual void warn(int /*label*/, std::string_view /*message*/) {}
  /// Where the printer confirms labels, only once it has.
  virtual void sent(int /*label*/, int /*copies*/) {}
  virtual void printer_reports(const Faults& /*faults*/) {}
};

/// With OnError::Stop nothing is sent until every label is good. Throws JobError. If the port is
/// cancelled, it leaves the printer ready for the next job and returns.
void print_job(const File& job, const Settings& settings, Port& port, PrintObserver& observer);

}  // namespace qrlabel
