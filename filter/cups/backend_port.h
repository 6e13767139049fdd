#pragma once

#include "printer/port.h"

namespace qrlabel {

/// The ways back from the backend that can tell something.
struct Channels {
  bool back = false;  ///< The printer's replies.
  bool side = false;  ///< Whether the socket backend still has its connection.
};

/// Call before any file is opened: one that got descriptor 3 or 4 would be taken for a channel.
Channels find_channels();

/// Standard output, which CUPS connects to the backend, and the channels. SIGTERM cancels it.
class BackendPort : public Port {
 public:
  explicit BackendPort(Channels channels);

  void write(std::string_view bytes) override;
  void finish() override;
  int descriptor() override;
  bool listen(const Listener& listener) override;
  void wait_for(const std::function<bool()>& condition, std::chrono::milliseconds timeout) override;
  [[nodiscard]] bool hung_up() const override { return hung_up_; }
  void probe(std::string_view bytes) override;
  [[nodiscard]] bool cancelled() const override;

 private:
  /// Reads what arrives on the channels. True if the output has one of these events, or an error.
  bool poll_output(short events, int milliseconds);
  void read_back_channel();
  void read_side_channel();
  void ask_backend();

  /// False if the backend has ended or the time is up.
  bool wait_until_sent(const std::function<bool()>& or_until, std::chrono::seconds timeout);

  Channels channels_;
  Listener listener_;
  bool backend_owes_answer_ = false;
  bool reached_printer_ = false;
  bool hung_up_ = false;
  bool finished_ = false;
};

}  // namespace qrlabel
