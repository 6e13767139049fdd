#pragma once

#include <chrono>

#include "job/print.h"

namespace qrlabel::cli {

/// Warnings on standard error and, if that is a terminal, the progress of a long job.
class TerminalReporter : public PrintObserver {
 public:
  TerminalReporter();
  ~TerminalReporter() override { clear_progress(); }
  TerminalReporter(const TerminalReporter&) = delete;
  TerminalReporter& operator=(const TerminalReporter&) = delete;

  void drawn(const Label& label) override;
  void show_progress(const Label& label);
  void clear_progress();

 private:
  bool on_terminal_;
  bool progress_shown_ = false;
  std::chrono::steady_clock::time_point next_update_;
};

}  // namespace qrlabel::cli
