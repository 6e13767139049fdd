#include "printer/sender.h"

#include <utility>

namespace qrlabel {

void Sender::send(LabelInfo label, std::string_view encoded_dots) {
  port_.throw_if_cancelled();
  if (!std::exchange(started_, true)) {
    port_.write(language_.start_job());
    status_.after_step();
  }
  status_.before_label();
  label.index = sent_++;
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
  status_.after_step();
}

void Sender::finish() {
  if (std::exchange(started_, false)) {
    port_.write(language_.end_job());
    port_.finish();
    status_.after_job();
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
