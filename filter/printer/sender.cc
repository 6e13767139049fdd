#include "printer/sender.h"

#include <utility>

#include "common/error.h"

namespace qrlabel {

using namespace std::chrono_literals;

Sender::Sender(const Language& language, const Printer& printer, Port& port, SenderEvents events)
    : language_(language),
      port_(port),
      events_(std::move(events)),
      status_(language, port, events_.faults),
      may_ask_(status_.listening() && printer.options.ask_status &&
               !language.status_request().empty()) {}

void Sender::abandon() noexcept {
  try {
    if (std::exchange(started_, false)) {
      port_.write(labels_since_start_ > 0 ? language_.abandon_job() : language_.withdraw_job());
    }
  } catch (const std::exception&) {
    // The error that ended the job is the one to report.
  }
}

void Sender::write_label(LabelInfo label, std::string_view encoded_dots) {
  label.index = labels_since_start_++;
  // One write for the header and the first dots: some printers lose data that comes in pieces.
  std::string bytes = language_.start_label(label);
  do {
    const std::size_t size = language_.block_size(encoded_dots);
    port_.write(bytes.append(encoded_dots.substr(0, size)));
    encoded_dots.remove_prefix(size);
    bytes.clear();
  } while (!encoded_dots.empty() && !port_.cancelled());
  if (port_.cancelled()) {
    port_.write(language_.drop_label(label));
    throw Cancelled();
  }
  port_.write(language_.end_label(label));
}

// The printer has every label by now, so only the next job waits.
std::chrono::milliseconds Sender::watch_time(int labels) {
  return std::min(50ms + labels * 30ms, 2000ms);
}

// A connection that was closed with data unread is reset, and then takes not one byte more. One
// that the printer closed after the whole job, or only for its own replies, takes this write.
void Sender::require_all_taken() {
  if (port_.hung_up()) {
    port_.probe(language_.status_request());
  }
}

void Sender::fail_as_gone() const {
  throw JobError("the printer {} before it confirmed this label; check it, and {}",
                 port_.hung_up() ? "closed the connection" : "stopped answering", print_the_rest());
}

std::string Sender::print_the_rest() const {
  return delivered_ == 0 ? "print the job again"
                         : fmt::format("print what follows the {} that came out", delivered_);
}

std::unique_ptr<Sender> make_sender(const Language& language, const Printer& printer, Port& port,
                                    const SenderEvents& events) {
  const auto make = language.confirmation() == Confirmation::None       ? make_streaming_sender
                    : language.confirmation() == Confirmation::Dialogue ? make_niimbot_sender
                                                                        : make_confirming_sender;
  return make(language, printer, port, events);
}

}  // namespace qrlabel
