#include "printer/status_monitor.h"

#include <utility>

namespace qrlabel {

StatusMonitor::StatusMonitor(const Language& language, Port& port, Report report)
    : language_(language),
      port_(port),
      report_(std::move(report)),
      listening_(port.listen([this](std::string_view bytes) { read_replies(bytes); })) {}

void StatusMonitor::expect_answer() {
  // An answer that nobody asked for must not count for the next request.
  first_answers_ = std::min(first_answers_, requests_);
  second_answers_ = std::min(second_answers_, requests_);
  ++requests_;
}

void StatusMonitor::show(const Faults& faults) {
  if (std::exchange(shown_, faults) != faults) {
    report_(faults);
  }
}

void StatusMonitor::read_replies(std::string_view bytes) {
  constexpr std::size_t longer_than_any_reply = 1024;
  unread_ += bytes;
  std::string_view rest = unread_;
  for (std::size_t before = 0; before != rest.size();) {
    before = rest.size();
    if (language_.read_status(rest, latest_)) {
      take_report();
    }
  }
  unread_.erase(0, unread_.size() - std::min(rest.size(), longer_than_any_reply));
}

void StatusMonitor::take_report() {
  using enum Status::Kind;
  ++reports_;
  first_answers_ += latest_.kind == Answer ? 1 : 0;
  second_answers_ += latest_.kind == SecondAnswer ? 1 : 0;
  printed_ += latest_.kind == Printed ? 1 : 0;
  has_ever_answered_ = has_ever_answered_ || answers() > 0;
  if (latest_.faults.any() || latest_.cancelled) {
    failure_ = latest_;
  }
  if (observer_) {
    observer_(latest_);
    if (!latest_.faults.any()) {
      return;
    }
  }
  // A printer that is waited for stays busy until it says that it is idle.
  Faults faults = latest_.faults;
  faults.busy = faults.busy || (shown_ && shown_->busy && !latest_.idle && !faults.any());
  show(faults);
}

}  // namespace qrlabel
