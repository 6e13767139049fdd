#pragma once

#include <condition_variable>
#include <exception>
#include <mutex>
#include <thread>

#include "job/spool.h"
#include "printer/language.h"

namespace qrlabel {

/// Encodes each label into the spool on a second core while the next is drawn.
/// One thread serves the whole job, since a new thread tends to start on the core that is drawing.
class BackgroundEncoder {
 public:
  BackgroundEncoder(const Language& language, Spool& spool) : language_(language), spool_(spool) {}

  /// Both throw what encoding or spooling an earlier label threw.
  void add(const Bitmap& dots);
  /// Only after this may the spool be used.
  void finish();

 private:
  bool has_worker();
  void work(const std::stop_token& stop);
  std::unique_lock<std::mutex> wait_until_idle();

  const Language& language_;
  Spool& spool_;
  std::mutex mutex_;
  std::condition_variable_any changed_;
  bool busy_ = false;  ///< While set, the label, the failure and the spool are the worker's.
  Bitmap label_;
  std::exception_ptr failure_;
  std::jthread worker_;  ///< Last, so that it ends before the rest goes.
};

}  // namespace qrlabel
