#include "printer/status_monitor.h"

#include "common/error.h"

namespace qrlabel {
namespace {

using namespace std::chrono_literals;

constexpr auto time_to_answer = 500ms;
constexpr auto time_to_print_a_label = 20s;

}  // namespace

StatusMonitor::StatusMonitor(const Language& language, const Printer& printer, Port& port,
                             Report report)
    : language_(language),
      port_(port),
      report_(std::move(report)),
      may_ask_(printer.options.ask_status && !language.status_request().empty()),
      listening_(port.listen([this](std::string_view bytes) { read_replies(bytes); })) {}

void StatusMonitor::before_label() {
  require_right_media();
  const auto now = std::chrono::steady_clock::now();
  // Ask again once a second, but only a printer that has answered the last request.
  const bool again = language_.status_mode() == StatusMode::OnRequest && answers_ >= requests_ &&
                     now >= next_request_;
  if (listening_ && may_ask_ && (requests_ == 0 || again)) {
    answers_ = requests_++;
    next_request_ = now + 1s;
    port_.write(language_.status_request());
  }
}

void StatusMonitor::after_step() {
  if (listening_ && language_.status_mode() == StatusMode::AfterEachStep) {
    ++requests_;
    // Wait for a printer that has answered before. One that has not gets a single short chance.
    const std::chrono::milliseconds timeout = answers_ > 0     ? time_to_print_a_label
                                              : requests_ == 1 ? time_to_answer
                                                               : 0ms;
    port_.wait_for([&] { return answers_ >= requests_; }, timeout);
  }
}

// By now the printer has every label, so the wait holds nothing up.
void StatusMonitor::after_job() {
  if (language_.status_mode() != StatusMode::AfterEachStep) {
    port_.wait_for([&] { return answers_ >= requests_; }, time_to_answer);
  }
  require_right_media();
}

void StatusMonitor::read_replies(std::string_view bytes) {
  constexpr std::size_t longer_than_any_reply = 1024;
  unread_ += bytes;
  std::string_view rest = unread_;
  for (std::size_t before = 0; before != rest.size();) {
    before = rest.size();
    if (language_.read_status(rest, faults_)) {
      answers_ = std::min(answers_ + 1, requests_ + 1);
      if (reported_ != faults_) {
        reported_ = faults_;
        report_(faults_);
      }
    }
  }
  unread_.erase(0, unread_.size() - std::min(rest.size(), longer_than_any_reply));
}

void StatusMonitor::require_right_media() const {
  if (faults_.wrong_media) {
    throw JobError(
        "the printer refuses the job, since it holds another roll than the job is for; load the "
        "right one, or choose its size and type, and print again");
  }
}

}  // namespace qrlabel
