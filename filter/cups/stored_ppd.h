// A queue's PPD where cupsd keeps it. A PPD that is sent to cupsd restarts the job that is
// printing. One that is put in its place does not, and the next job reads it.
#pragma once

#include <filesystem>
#include <optional>
#include <string>

namespace qrlabel {

/// Under $CUPS_SERVERROOT, or else under the system's folder.
std::filesystem::path stored_ppd_folder();

/// Every function throws JobError.
class StoredPpd {
 public:
  explicit StoredPpd(const std::string& queue) : path_(stored_ppd_folder() / (queue + ".ppd")) {}

  /// Nothing for a class or a raw queue.
  [[nodiscard]] std::optional<std::string> read() const;

  /// All at once, or not at all. cupsd sees it when the queue is next modified.
  void replace(std::string_view text) const;

  /// Where replace leaves the old one. cupsd uses this name too, and deletes it with the queue.
  [[nodiscard]] std::string backup() const { return path_ + ".O"; }

 private:
  std::string path_;
};

}  // namespace qrlabel
