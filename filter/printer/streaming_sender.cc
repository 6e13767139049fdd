// For printers that keep their data through a fault. No label waits for an answer.
#include <utility>

#include "printer/sender.h"

namespace qrlabel {
namespace {

using namespace std::chrono_literals;
using Clock = std::chrono::steady_clock;

class StreamingSender : public Sender {
 public:
  using Sender::Sender;

  void send(const LabelInfo& label, std::string_view encoded_dots) override {
    port_.throw_if_cancelled();
    if (!std::exchange(started_, true)) {
      port_.write(language_.start_job());
    }
    if (may_ask_ && status_.answered() && Clock::now() >= next_request_) {
      ask();
    }
    write_label(label, encoded_dots);
    unread_labels_ += label.copies;
  }

  void finish() override {
    if (!std::exchange(started_, false)) {
      return;
    }
    port_.write(language_.end_job());
    if (!status_.has_ever_answered()) {
      port_.wait_for([&] { return status_.has_ever_answered(); }, watch_time(unread_labels_));
    }
    if (may_ask_ && status_.has_ever_answered()) {
      wait_until_read();
    }
    require_all_taken();
    port_.finish();
    port_.wait_for([&] { return status_.answered(); }, 500ms);  // A slow printer's first answer.
  }

 private:
  void ask() {
    unread_labels_ = status_.answered() ? 0 : unread_labels_;
    status_.expect_answer();
    next_request_ = Clock::now() + 1s;
    port_.write(language_.status_request());
  }

  /// The answer to a last request shows that the printer has read all that came before it. It may
  /// have to print those labels first.
  void wait_until_read() {
    const std::chrono::milliseconds time_to_print = 2s + unread_labels_ * 1s;
    ask();
    port_.wait_for([&] { return status_.answered(); }, std::min(time_to_print, 90'000ms));
  }

  Clock::time_point next_request_;
  int unread_labels_ = 0;  ///< Sent since the last request.
};

}  // namespace

std::unique_ptr<Sender> make_streaming_sender(const Language& language, const Printer& printer,
                                              Port& port, const SenderEvents& events) {
  return std::make_unique<StreamingSender>(language, printer, port, events);
}

}  // namespace qrlabel
