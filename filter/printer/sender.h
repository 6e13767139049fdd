#pragma once

#include "printer/language.h"
#include "printer/port.h"
#include "printer/status_monitor.h"

namespace qrlabel {

/// Takes a printer through one job. A job without labels sends nothing at all.
class Sender {
 public:
  Sender(const Language& language, const Printer& printer, Port& port, StatusMonitor::Report report)
      : language_(language), port_(port), status_(language, printer, port, std::move(report)) {}

  /// Throws Cancelled once the printer is between labels.
  void send(LabelInfo label, std::string_view encoded_dots);
  void finish();

  /// Ends the job early, as far as the port still works.
  void abandon() noexcept;

 private:
  const Language& language_;
  Port& port_;
  StatusMonitor status_;
  bool started_ = false;
  int sent_ = 0;
};

}  // namespace qrlabel
