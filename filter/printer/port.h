#pragma once

#include <chrono>
#include <exception>
#include <functional>
#include <string_view>

namespace qrlabel {

/// Unwinds a job that the user has cancelled.
struct Cancelled : std::exception {};

/// A connection to a printer.
class Port {
 public:
  virtual ~Port() = default;

  /// Writes all of it, even after a cancel: a printer that gets half a graphic would read the
  /// next job as the rest of it. Throws JobError.
  virtual void write(std::string_view bytes) = 0;

  /// Tells the other side that nothing more will come. Throws JobError.
  virtual void finish() {}

  /// For another program to write to, in place of write().
  virtual int descriptor() { return -1; }

  using Listener = std::function<void(std::string_view replies)>;

  /// The listener gets the printer's replies during any later call. False without a back channel.
  virtual bool listen(const Listener& /*listener*/) { return false; }

  /// Returns when the condition holds, the printer hangs up, the job is cancelled, or `timeout`
  /// after all that was written has left for the printer.
  virtual void wait_for(const std::function<bool()>& /*condition*/,
                        std::chrono::milliseconds /*timeout*/) {}

  /// Whether the printer has closed the connection, as far as a wait has shown.
  [[nodiscard]] virtual bool hung_up() const { return false; }

  /// Writes bytes that do no harm. Throws JobError if the connection does not take them.
  virtual void probe(std::string_view /*bytes*/) {}

  [[nodiscard]] virtual bool cancelled() const { return false; }

  void throw_if_cancelled() const {
    if (cancelled()) {
      throw Cancelled();
    }
  }
};

}  // namespace qrlabel
