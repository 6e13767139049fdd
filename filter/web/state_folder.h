// What the processes of the requests share, as files. The system frees a lock however its process
// ends.
#pragma once

#include <filesystem>
#include <string>

#include "common/file.h"

namespace qrlabel::web {

/// What became of the print request with one Idempotency-Key. It holds nothing of the job's text.
class Receipt {
 public:
  /// `file` is locked, or is none for a request without a key.
  explicit Receipt(File file);

  std::string request;  ///< A digest.
  int job = 0;          ///< 0 until CUPS has given a number.
  std::string answer;   ///< Empty until CUPS has all of the job.

  /// Throws JobError.
  void save() const;

 private:
  File file_;
};

class StateFolder {
 public:
  /// $STATE_DIRECTORY, which systemd sets, or else one that lasts as long as this object.
  StateFolder();
  ~StateFolder();
  StateFolder(const StateFolder&) = delete;
  StateFolder& operator=(const StateFolder&) = delete;

  /// Leave to draw labels, for as long as the file is open. Throws Refusal if none comes free.
  [[nodiscard]] File take_renderer() const;

  /// Waits for any other request that has this key.
  [[nodiscard]] Receipt receipt(const std::string& key) const;
  void forget_old_receipts() const;

 private:
  [[nodiscard]] File open(const std::string& name) const;

  std::filesystem::path path_;
  bool is_temporary_ = false;
};

}  // namespace qrlabel::web
