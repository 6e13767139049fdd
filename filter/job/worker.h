// A child process for the work that a job's file could crash, stall or starve of memory. It runs
// on a second core, ahead of its parent by as much as a pipe holds.
#pragma once

#include <sys/types.h>

#include <atomic>
#include <cstdint>
#include <functional>
#include <string>
#include <string_view>

#include "common/error.h"
#include "common/file.h"
#include "common/handle.h"

namespace qrlabel {

class Worker {
 public:
  /// The child's end.
  class Link {
   public:
    Link(File pipe, std::atomic<int>& label) : pipe_(std::move(pipe)), label_(label) {}

    /// Names the label for any failure from here on, and starts the time limit anew.
    void start_on(int label);
    void send(std::string_view message);

   private:
    File pipe_;
    std::atomic<int>& label_;
  };

  /// Forks. `poll`, if set, is called in the parent whenever it receives or waits.
  Worker(const std::function<void(Link&)>& work, std::function<void()> poll);
  ~Worker();
  Worker(const Worker&) = delete;
  Worker& operator=(const Worker&) = delete;

  /// The next message. If the child has ended without it, a JobError says why and names the label.
  std::string receive();

 private:
  static void unmap(std::atomic<int>* label);

  void read(void* buffer, std::size_t size);
  void wait_for_data();
  [[noreturn]] void fail();
  int end_child();

  std::function<void()> poll_;
  Handle<std::atomic<int>, unmap> label_;  ///< In memory that both processes share.
  File pipe_{-1};
  pid_t child_ = 0;
};

}  // namespace qrlabel
