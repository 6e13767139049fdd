#pragma once

#include <string_view>

namespace qrlabel {

/// Ends the process with a message and status 1 if one label takes more processor time than the
/// limit. MuPDF cannot be stopped inside a drawing operation in any gentler way.
class PageTimer {
 public:
  /// The message on standard error starts with the prefix.
  explicit PageTimer(std::string_view prefix) : prefix_(prefix) {}
  ~PageTimer() { stop(); }
  PageTimer(const PageTimer&) = delete;
  PageTimer& operator=(const PageTimer&) = delete;

  void start(int label);
  static void stop();

 private:
  std::string_view prefix_;
};

}  // namespace qrlabel
