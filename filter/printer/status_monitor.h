// Asks a printer for its status. A printer that never answers delays no label.
#pragma once

#include <optional>

#include "printer/language.h"
#include "printer/port.h"

namespace qrlabel {

class StatusMonitor {
 public:
  using Report = std::function<void(const Faults&)>;

  /// Calls `report` with the first status, and with each change.
  StatusMonitor(const Language& language, const Printer& printer, Port& port, Report report);
  ~StatusMonitor() { port_.listen({}); }
  StatusMonitor(const StatusMonitor&) = delete;
  StatusMonitor& operator=(const StatusMonitor&) = delete;

  /// These two throw JobError if the printer has thrown the job away.
  void before_label();
  void after_job();

  /// After start_job and end_label.
  void after_step();

 private:
  void read_replies(std::string_view bytes);
  void require_right_media() const;

  const Language& language_;
  Port& port_;
  Report report_;
  bool may_ask_;
  bool listening_;
  std::string unread_;
  Faults faults_;
  std::optional<Faults> reported_;
  int requests_ = 0;
  int answers_ = 0;
  std::chrono::steady_clock::time_point next_request_;
};

}  // namespace qrlabel
