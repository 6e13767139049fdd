// Printers that throw their data away at a fault, as their makers describe them.
#pragma once

#include <map>
#include <mutex>
#include <string>
#include <vector>

#include "support/mock_printer.h"

namespace qrlabel::test {

/// The bytes of a status report that differ from a sound printer's, by their offsets.
using Symptoms = std::map<std::size_t, int>;

class SimulatedPrinter {
 public:
  enum class Make { BrotherQl800, Dymo550 };

  explicit SimulatedPrinter(Make make);

  [[nodiscard]] std::string uri() const { return connection_.uri(); }
  [[nodiscard]] const MockPrinter& connection() const { return connection_; }

  /// From now on. None mends it.
  void show(Symptoms symptoms);
  /// In place of printing that label, counted from 1. A passing fault is gone at the next reset.
  void fail_at(std::size_t label, Symptoms symptoms, bool passing = false);

  /// The dots of each label that came out, as they were sent.
  [[nodiscard]] std::vector<std::string> printed() const;
  [[nodiscard]] int thrown_away() const;
  /// How often it has answered with a fault.
  [[nodiscard]] int complaints() const;

 private:
  std::string take(std::string_view bytes);
  /// Both return the size of the command at the front, or 0 if it has not all arrived.
  std::size_t obey_brother(std::string_view command);
  std::size_t obey_dymo(std::string_view command);
  bool print();
  void report(const Symptoms& bytes);

  Make make_;
  mutable std::mutex mutex_;
  std::string unread_;
  std::string replies_;
  std::string dots_;
  std::vector<std::string> printed_;
  Symptoms symptoms_;
  Symptoms coming_;
  std::size_t failing_label_ = 0;
  bool passing_ = false;
  bool has_job_ = false;
  int thrown_away_ = 0;
  int complaints_ = 0;
  MockPrinter connection_;  ///< Last, so that its thread ends first.
};

}  // namespace qrlabel::test
