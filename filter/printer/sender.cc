#include "printer/sender.h"

#include <utility>

namespace qrlabel {

void Sender::send(LabelInfo label, std::string_view encoded_dots) {
  port_.throw_if_cancelled();
  label.index = sent_++;
  std::string bytes = std::exchange(started_, true) ? "" : language_.start_job();
  port_.write(bytes.append(language_.start_label(label)).append(encoded_dots));
  if (port_.cancelled()) {
    port_.write(language_.drop_label(label));
    throw Cancelled();
  }
  port_.write(language_.end_label(label));
}

void Sender::finish() {
  if (std::exchange(started_, false)) {
    port_.write(language_.end_job());
  }
}

void Sender::abandon() noexcept {
  try {
    if (std::exchange(started_, false)) {
      port_.write(language_.abandon_job());
    }
  } catch (const std::exception&) {
    // The error that ended the job is the one to report.
  }
}

}  // namespace qrlabel
