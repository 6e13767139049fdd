#pragma once

#include "printer/language.h"
#include "printer/port.h"
#include "printer/status_monitor.h"

namespace qrlabel {

/// Where a sender tells what the printer does.
struct SenderEvents {
  StatusMonitor::Report faults;
  std::function<void(int label, std::string_view message)> warning;
};

/// Takes a printer through one job. A job without labels sends nothing at all.
class Sender {
 public:
  Sender(const Language& language, const Printer& printer, Port& port, SenderEvents events);
  virtual ~Sender() = default;

  /// Both throw JobError, or Cancelled once the printer is between labels.
  virtual void send(const LabelInfo& label, std::string_view encoded_dots) = 0;
  virtual void finish() = 0;

  /// Ends the job early, as far as the port still works.
  void abandon() noexcept;

 protected:
  void write_label(LabelInfo label, std::string_view encoded_dots);

  /// How long a silent printer is watched after these labels, in case it hangs up or speaks.
  static std::chrono::milliseconds watch_time(int labels);

  /// Throws JobError if the printer has hung up with some of the job unread.
  void require_all_taken();

  [[noreturn]] void fail_as_gone() const;
  /// The remedy after a failure, for a printer that confirms its labels.
  [[nodiscard]] std::string print_the_rest() const;

  const Language& language_;
  Port& port_;
  SenderEvents events_;
  StatusMonitor status_;
  bool may_ask_;
  bool started_ = false;
  int labels_since_start_ = 0;
  int delivered_ = 0;
};

/// The kind of sender that the language needs.
std::unique_ptr<Sender> make_sender(const Language& language, const Printer& printer, Port& port,
                                    const SenderEvents& events);

std::unique_ptr<Sender> make_confirming_sender(const Language& language, const Printer& printer,
                                               Port& port, const SenderEvents& events);
std::unique_ptr<Sender> make_niimbot_sender(const Language& language, const Printer& printer,
                                            Port& port, const SenderEvents& events);
std::unique_ptr<Sender> make_streaming_sender(const Language& language, const Printer& printer,
                                              Port& port, const SenderEvents& events);

}  // namespace qrlabel
