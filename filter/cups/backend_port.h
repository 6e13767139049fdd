#pragma once

#include "printer/port.h"

namespace qrlabel {

/// Call before any file is opened: one that got descriptor 3 would be taken for the back channel.
bool has_back_channel();

/// Standard output, which CUPS connects to the backend, and the back channel. SIGTERM cancels it.
class BackendPort : public Port {
 public:
  explicit BackendPort(bool back_channel);

  void write(std::string_view bytes) override;
  void finish() override;
  int descriptor() override;
  bool listen(const Listener& listener) override;
  void wait_for(const std::function<bool()>& condition, std::chrono::milliseconds timeout) override;
  [[nodiscard]] bool cancelled() const override;

 private:
  /// True if the output is ready for these events. Replies that arrive meanwhile go to the
  /// listener.
  bool poll_output(short events, int milliseconds);
  void wait_until_taken(const std::function<bool()>& or_until);

  bool back_channel_;
  Listener listener_;
};

}  // namespace qrlabel
