// Listens to a printer, and counts its answers.
#pragma once

#include <optional>

#include "printer/language.h"
#include "printer/port.h"

namespace qrlabel {

class StatusMonitor {
 public:
  using Report = std::function<void(const Faults&)>;

  /// Calls `report` with the first faults that it hears of, or their absence, and with each change.
  StatusMonitor(const Language& language, Port& port, Report report);
  ~StatusMonitor() { port_.listen({}); }
  StatusMonitor(const StatusMonitor&) = delete;
  StatusMonitor& operator=(const StatusMonitor&) = delete;

  /// False if nothing can come back from the printer.
  [[nodiscard]] bool listening() const { return listening_; }

  /// Call before writing anything that makes the printer answer.
  void expect_answer();
  void forget_requests() { requests_ = answers(); }
  [[nodiscard]] bool answered() const { return answers() >= requests_; }
  [[nodiscard]] bool has_ever_answered() const { return has_ever_answered_; }

  /// How many reports of any kind have come, and how many of a printed label.
  [[nodiscard]] int reports() const { return reports_; }
  [[nodiscard]] int printed() const { return printed_; }

  [[nodiscard]] const Status& latest() const { return latest_; }

  /// The last report with a fault, even if a later one had none.
  [[nodiscard]] const std::optional<Status>& failure() const { return failure_; }
  void forget_failure() { failure_.reset(); }

  void show(const Faults& faults);

  /// The observer gets every report. A fault is then shown until show() is called without one.
  void observe(std::function<void(const Status&)> observer) { observer_ = std::move(observer); }

 private:
  [[nodiscard]] int answers() const { return std::max(first_answers_, second_answers_); }
  void read_replies(std::string_view bytes);
  void take_report();

  const Language& language_;
  Port& port_;
  Report report_;
  std::function<void(const Status&)> observer_;
  std::string unread_;
  Status latest_;
  std::optional<Status> failure_;
  std::optional<Faults> shown_;
  int requests_ = 0;
  int first_answers_ = 0;
  int second_answers_ = 0;
  int reports_ = 0;
  int printed_ = 0;
  bool has_ever_answered_ = false;
  bool listening_;
};

}  // namespace qrlabel
