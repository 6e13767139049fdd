#include "job/background_encoder.h"

#include <system_error>

namespace qrlabel {

void BackgroundEncoder::add(const Bitmap& dots) {
  if (!has_worker()) {
    spool_.add(language_.encode(dots));
    return;
  }
  auto lock = wait_until_idle();
  label_ = dots;
  busy_ = true;
  lock.unlock();
  changed_.notify_one();
}

void BackgroundEncoder::finish() {
  wait_until_idle().unlock();
  worker_ = {};
}

/// Starts it, unless the system has no thread to spare.
bool BackgroundEncoder::has_worker() {
  if (!worker_.joinable()) {
    try {
      worker_ = std::jthread([this](const std::stop_token& stop) { work(stop); });
    } catch (const std::system_error&) {
      return false;
    }
  }
  return true;
}

void BackgroundEncoder::work(const std::stop_token& stop) {
  std::unique_lock lock(mutex_);
  while (changed_.wait(lock, stop, [this] { return busy_; })) {
    lock.unlock();
    try {
      spool_.add(language_.encode(label_));
    } catch (...) {
      failure_ = std::current_exception();
    }
    lock.lock();
    busy_ = false;
    changed_.notify_one();
  }
}

std::unique_lock<std::mutex> BackgroundEncoder::wait_until_idle() {
  std::unique_lock lock(mutex_);
  changed_.wait(lock, [this] { return !busy_; });
  if (failure_) {
    std::rethrow_exception(failure_);
  }
  return lock;
}

}  // namespace qrlabel
