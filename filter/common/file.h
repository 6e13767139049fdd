#pragma once

#include <cstdint>
#include <string>
#include <string_view>

namespace qrlabel {

/// Owns a file descriptor. Every failure is a JobError.
class File {
 public:
  explicit File(int descriptor) : descriptor_(descriptor) {}
  ~File();
  File(File&& other) noexcept;
  File& operator=(File&& other) noexcept;

  /// In $TMPDIR, which CUPS sets. It has no name, so nothing is left however the process ends.
  static File temporary(std::string_view bytes = {});

  /// A file that can be read at any offset. "-" is standard input; a pipe is copied first.
  static File open_job(const std::string& path);

  [[nodiscard]] int descriptor() const { return descriptor_; }
  [[nodiscard]] std::uint64_t size() const;

  /// Fewer bytes only at the end of the file.
  [[nodiscard]] std::string read(std::uint64_t offset, std::size_t count) const;

  [[nodiscard]] std::string read_all() const { return read(0, static_cast<std::size_t>(size())); }

  /// A name by which this and other processes can open it, for as long as it is open here.
  [[nodiscard]] std::string path() const;

  /// A temporary file with the bytes from `start` up to `end`.
  [[nodiscard]] File part(std::uint64_t start, std::uint64_t end) const;

  /// For a temporary file.
  void append(std::string_view bytes);
  void append(const File& other, std::uint64_t start, std::uint64_t end);

 private:
  int descriptor_;
  std::uint64_t appended_ = 0;
};

/// Carries on after signals. Returns false, with errno set, if the bytes cannot be written.
bool write_all(int descriptor, std::string_view bytes);

/// The text of errno.
std::string system_error_text();

}  // namespace qrlabel
