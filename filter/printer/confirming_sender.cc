// For printers that throw their data away at a fault. Each label waits until the one before is
// confirmed, so that it is known which to send again.
#include <utility>

#include "common/error.h"
#include "printer/sender.h"

namespace qrlabel {
namespace {

using namespace std::chrono_literals;

constexpr auto time_between_requests = 1s;
constexpr auto time_to_start_printing = 5s;
constexpr auto longest_silence = 120s;  // A head that has to cool takes up to a minute.

class ConfirmingSender : public Sender {
 public:
  using Sender::Sender;

  void send(const LabelInfo& label, std::string_view encoded_dots) override {
    try {
      deliver(label, encoded_dots);
    } catch (const JobError& error) {
      throw in_step_ ? error.on_label(label.number) : error;
    }
    ++delivered_;
  }

  void finish() override {
    if (!std::exchange(started_, false)) {
      return;
    }
    port_.write(language_.end_job());
    if (!in_step_) {
      // A printer that has only now begun to talk is heard out.
      const auto settled = [&] { return is_confirmed() || status_.failure(); };
      port_.wait_for(settled, watch_time(delivered_));
      for (int heard = 0;
           !settled() && std::exchange(heard, status_.reports()) != status_.reports();) {
        port_.wait_for(settled, time_to_start_printing);
      }
      require_all_taken();
      port_.finish();
      port_.wait_for(settled, 500ms);
      require_no_unplaced_fault();
    }
    port_.finish();
  }

 private:
  [[nodiscard]] bool confirms_by_answer() const {
    return language_.confirmation() == Confirmation::Answer;
  }
  [[nodiscard]] bool can_ask() const {
    return confirms_by_answer() ? status_.listening() : may_ask_;
  }

  void deliver(const LabelInfo& label, std::string_view encoded_dots) {
    constexpr int most_tries = 3;
    port_.throw_if_cancelled();
    if (!std::exchange(started_, true)) {
      start();
    }
    for (int tries = 1;; ++tries) {
      if (!in_step_) {
        require_no_unplaced_fault();
      } else if (status_.failure()) {  // It came with the confirmation of the last label, or after.
        recover();
      }
      if (confirms_by_answer()) {
        status_.expect_answer();
      }
      write_label(label, encoded_dots);
      if (!in_step_ || await_confirmation(label)) {
        return;
      }
      // Trying for ever is right while somebody mends each fault, but not for one that the label
      // itself brings on.
      const int printed = status_.printed();
      tries = recover() ? 0 : tries;
      if (status_.printed() > printed) {
        return;
      }
      if (tries == most_tries) {
        throw JobError("the printer failed {} times at this label; switch it off and on, and {}",
                       tries, print_the_rest());
      }
      events_.warning(label.number,
                      "the printer did not confirm it, so it is sent again; throw away a label "
                      "that came out in part or twice, and see that the one before is whole");
    }
  }

  void start() {
    in_step_ = ask(language_.first_answer_time());
    if (in_step_) {
      require_usable_job(status_.latest());
      wait_until_ready();
    }
  }

  /// Starts the job, which also resets a printer whose fault has gone. False without an answer.
  bool ask(std::chrono::milliseconds timeout) {
    labels_since_start_ = 0;
    if (!can_ask()) {
      port_.write(language_.start_job());
      return false;
    }
    status_.forget_requests();
    status_.expect_answer();
    // A Brother may answer with its report of an error.
    const auto has_answer = [&, heard = status_.reports()] {
      return status_.answered() || (status_.reports() > heard && status_.latest().faults.any());
    };
    port_.write(language_.start_job() + language_.status_request());
    port_.wait_for(has_answer, timeout);
    port_.throw_if_cancelled();
    return has_answer();
  }

  void ask_again() {
    if (!ask(longest_silence)) {
      fail_as_gone();
    }
  }

  /// False if it was ready at once.
  bool wait_until_ready() {
    bool waited = false;
    for (const Status& status = status_.latest(); !status.idle || status.faults.any();) {
      require_not_cancelled(status);
      status_.show(status.faults.any() ? status.faults : Faults{.busy = true});
      port_.wait_for([] { return false; }, time_between_requests);
      port_.throw_if_cancelled();
      ask_again();
      waited = true;
    }
    status_.forget_failure();
    printed_before_start_ = status_.printed();
    return waited;
  }

  /// False if the fault had gone by itself.
  bool recover() {
    require_usable_job(status_.failure().value_or(Status{}));
    port_.write(language_.close_failed_job());
    ask_again();
    return wait_until_ready();
  }

  [[nodiscard]] bool is_confirmed() const {
    return confirms_by_answer() ? status_.answered() && !status_.failure()
                                : status_.printed() - printed_before_start_ >= labels_since_start_;
  }

  /// False if the printer reports a fault instead.
  bool await_confirmation(const LabelInfo& label) {
    const auto settled = [&] { return is_confirmed() || status_.failure(); };
    // A Brother can be set to report nothing unasked. Any other says at once that it is printing.
    bool talks = confirms_by_answer() || status_.printed() > 0 || !status_.latest().idle;
    while (!settled()) {
      const int heard = status_.reports();
      port_.wait_for([&] { return status_.reports() > heard; },
                     talks ? longest_silence : time_to_start_printing);
      port_.throw_if_cancelled();
      if (status_.reports() > heard) {
        talks = true;
      } else if (talks || port_.hung_up()) {
        fail_as_gone();
      } else {
        in_step_ = false;
        return true;
      }
    }
    // The last label gives the lock back.
    return is_confirmed() && (label.last || !status_.latest().locked_out);
  }

  /// The wrong roll at the start is more likely a fault of the job, which waiting would not mend.
  /// Later it is the wrong refill.
  void require_usable_job(const Status& status) {
    require_not_cancelled(status);
    if (status.faults.wrong_media && delivered_ == 0) {
      fail_for_media(status.faults);
    }
  }

  void require_not_cancelled(const Status& status) {
    if (status.cancelled) {
      started_ = false;
      port_.write(language_.close_failed_job());
      throw JobError("the job was cancelled at the printer; {}", print_the_rest());
    }
  }

  /// Of labels that went unconfirmed, nobody knows which came out.
  void require_no_unplaced_fault() const {
    const std::optional<Status>& failure = status_.failure();
    if (failure && failure->faults.wrong_media) {
      fail_for_media(failure->faults);
    }
    if (failure && !is_confirmed()) {
      throw JobError(
          "the printer reports a fault, and has thrown away some of the {} labels sent; mend it, "
          "see which came out, and print the rest",
          labels_since_start_);
    }
  }

  [[noreturn]] static void fail_for_media(const Faults& faults) {
    throw JobError(
        "the printer refuses the job, since it holds another roll than the job is for; {}",
        faults.media_advice.empty() ? "load the right one, or choose its size and type (on a "
                                      "Brother, media=auto), and print again"
                                    : faults.media_advice);
  }

  bool in_step_ = false;  ///< False for a printer that is silent, and so gets labels unconfirmed.
  int printed_before_start_ = 0;
};

}  // namespace

std::unique_ptr<Sender> make_confirming_sender(const Language& language, const Printer& printer,
                                               Port& port, const SenderEvents& events) {
  return std::make_unique<ConfirmingSender>(language, printer, port, events);
}

}  // namespace qrlabel
