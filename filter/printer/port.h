#pragma once

#include <exception>
#include <string_view>

namespace qrlabel {

/// Unwinds a job that the user has cancelled.
struct Cancelled : std::exception {};

/// The way to a printer.
class Port {
 public:
  virtual ~Port() = default;

  /// Writes all of it, even after a cancel: a printer left inside a block of dots would take the
  /// next job for more of them. Throws JobError.
  virtual void write(std::string_view bytes) = 0;

  [[nodiscard]] virtual bool cancelled() const { return false; }

  void throw_if_cancelled() const {
    if (cancelled()) {
      throw Cancelled();
    }
  }
};

}  // namespace qrlabel
