#include "job/background_encoder.h"

#include <utility>

namespace qrlabel {

void BackgroundEncoder::add(const Bitmap& dots) {
  // Enough work to be worth a thread.
  constexpr std::size_t full_batch = 2 * limits::mebibyte;
  batch_.push_back(dots);
  batch_bytes_ += dots.rows(0, dots.height()).size() + sizeof dots;
  if (batch_bytes_ >= full_batch) {
    wait();
    batch_bytes_ = 0;
    running_batch_ = std::exchange(batch_, {});
    running_ = std::async([this] { encode(running_batch_); });
  }
}

void BackgroundEncoder::finish() {
  wait();
  encode(std::exchange(batch_, {}));
}

void BackgroundEncoder::encode(const std::vector<Bitmap>& batch) {
  for (const Bitmap& dots : batch) {
    spool_.add(language_.encode(dots));
  }
}

void BackgroundEncoder::wait() {
  if (running_.valid()) {
    running_.get();
  }
}

}  // namespace qrlabel
