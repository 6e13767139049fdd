#pragma once

#include <future>
#include <vector>

#include "job/spool.h"
#include "printer/language.h"

namespace qrlabel {

/// Encodes labels into the spool, in order, on a second core while the next are drawn.
class BackgroundEncoder {
 public:
  BackgroundEncoder(const Language& language, Spool& spool) : language_(language), spool_(spool) {}

  /// Both throw what encoding or spooling an earlier label threw.
  void add(const Bitmap& dots);
  /// Only after this may the spool be used.
  void finish();

 private:
  void encode(const std::vector<Bitmap>& batch);
  void wait();

  const Language& language_;
  Spool& spool_;
  std::vector<Bitmap> batch_;
  std::size_t batch_bytes_ = 0;
  std::vector<Bitmap> running_batch_;
  std::future<void> running_;  ///< Last, so that it is waited for before the rest goes.
};

}  // namespace qrlabel
