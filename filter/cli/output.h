#pragma once

#include <string>

#include "common/file.h"
#include "printer/port.h"

namespace qrlabel::cli {

/// A file, or standard output for "-". The first write opens it, so a bad job leaves it untouched.
class Output : public Port {
 public:
  explicit Output(std::string path) : path_(std::move(path)) {}

  void write(std::string_view bytes) override;
  int descriptor() override;

  /// Throws UsageError if bytes that are not text would go to a terminal.
  void refuse_terminal() const;

 private:
  [[noreturn]] void fail() const;

  std::string path_;
  File file_{-1};
};

}  // namespace qrlabel::cli
