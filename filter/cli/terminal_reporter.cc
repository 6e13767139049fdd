#include "cli/terminal_reporter.h"

#include <unistd.h>

#include <iostream>
#include <utility>

#include "cli/command.h"
#include "common/error.h"

namespace qrlabel::cli {

using namespace std::chrono_literals;

TerminalReporter::TerminalReporter()
    : on_terminal_(isatty(STDERR_FILENO) != 0),
      next_update_(std::chrono::steady_clock::now() + 300ms) {}

void TerminalReporter::show_progress(const Label& label) {
  if (const auto now = std::chrono::steady_clock::now(); on_terminal_ && now >= next_update_) {
    const bool has_total = label.total.value_or(0) >= label.number;
    std::cerr << fmt::format("\rLabel {}{}\x1B[K", label.number,
                             has_total ? fmt::format(" of {}", *label.total) : "");
    progress_shown_ = true;
    next_update_ = now + 100ms;
  }
}

void TerminalReporter::drawn(const Label& label) {
  for (const auto* messages : {&label.warnings, &label.errors}) {
    for (const std::string& message : *messages) {
      clear_progress();
      complain("Warning: " + sentence(label.number, message));
    }
  }
  show_progress(label);
}

void TerminalReporter::clear_progress() {
  if (std::exchange(progress_shown_, false)) {
    std::cerr << "\r\x1B[K";
  }
}

}  // namespace qrlabel::cli
