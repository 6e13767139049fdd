#include "common/file.h"

#include <fcntl.h>
#include <poll.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <system_error>
#include <utility>

#include "common/error.h"
#include "common/limits.h"
#include "common/strings.h"

namespace qrlabel {
namespace {

[[noreturn]] void fail_to_read() {
  throw JobError("the job cannot be read ({}); send it again", system_error_text());
}

[[noreturn]] void fail_to_spool() {
  throw JobError("the temporary folder cannot hold the job ({}); make room there or split the job",
                 system_error_text());
}

void check_size(std::uint64_t bytes) {
  if (bytes > limits::file_bytes) {
    throw JobError("the job is over the spool limit of {} MiB; split it",
                   limits::file_bytes / limits::mebibyte);
  }
}

File copy_of_stream(const File& stream) {
  File copy = File::temporary();
  std::array<char, 65536> buffer{};
  for (;;) {
    const ssize_t count = ::read(stream.descriptor(), buffer.data(), buffer.size());
    if (count == 0) {
      return copy;
    }
    if (count > 0) {
      copy.append({buffer.data(), static_cast<std::size_t>(count)});
    } else if (errno != EINTR) {
      fail_to_read();
    }
  }
}

}  // namespace

File::~File() {
  if (descriptor_ >= 0) {
    close(descriptor_);
  }
}

File::File(File&& other) noexcept
    : descriptor_(std::exchange(other.descriptor_, -1)), appended_(other.appended_) {}

File& File::operator=(File&& other) noexcept {
  std::swap(descriptor_, other.descriptor_);
  std::swap(appended_, other.appended_);
  return *this;
}

File File::temporary(std::string_view bytes) {
  const char* variable = std::getenv("TMPDIR");
  const std::string folder = variable != nullptr && *variable != '\0' ? variable : "/tmp";
  File file(open(folder.c_str(), O_TMPFILE | O_RDWR | O_CLOEXEC, 0600));
  if (file.descriptor_ < 0) {  // Some file systems cannot make a file without a name.
    std::string name = folder + "/qrlabel-XXXXXX";
    file = File(mkostemp(name.data(), O_CLOEXEC));
    if (file.descriptor_ < 0) {
      fail_to_spool();
    }
    unlink(name.c_str());
  }
  file.append(bytes);
  return file;
}

File File::open_job(const std::string& path) {
  File file(path == "-" ? fcntl(STDIN_FILENO, F_DUPFD_CLOEXEC, 0)
                        : open(path.c_str(), O_RDONLY | O_CLOEXEC));
  struct stat status {};
  if (file.descriptor_ < 0 || fstat(file.descriptor_, &status) != 0) {
    const std::string cause = system_error_text();
    throw JobError("the job {} cannot be opened ({}); check its name", quote(path, 200), cause);
  }
  if (!S_ISREG(status.st_mode) || lseek(file.descriptor_, 0, SEEK_CUR) != 0) {
    return copy_of_stream(file);
  }
  check_size(file.size());
  return file;
}

std::uint64_t File::size() const {
  struct stat status {};
  if (fstat(descriptor_, &status) != 0) {
    fail_to_read();
  }
  return static_cast<std::uint64_t>(status.st_size);
}

std::string File::read(std::uint64_t offset, std::size_t count) const {
  std::string bytes(count, '\0');
  std::size_t done = 0;
  while (done < count) {
    const ssize_t got =
        pread(descriptor_, &bytes[done], count - done, static_cast<off_t>(offset + done));
    if (got == 0) {
      break;
    }
    if (got > 0) {
      done += static_cast<std::size_t>(got);
    } else if (errno != EINTR) {
      fail_to_read();
    }
  }
  bytes.resize(done);
  return bytes;
}

std::string File::path() const { return fmt::format("/proc/{}/fd/{}", getpid(), descriptor_); }

File File::part(std::uint64_t start, std::uint64_t end) const {
  File copy = temporary();
  copy.append(*this, start, end);
  return copy;
}

void File::append(const File& other, std::uint64_t start, std::uint64_t end) {
  constexpr std::uint64_t block_size = 65536;
  for (; start < end; start += block_size) {
    append(other.read(start, static_cast<std::size_t>(std::min(block_size, end - start))));
  }
}

void File::append(std::string_view bytes) {
  appended_ += bytes.size();
  check_size(appended_);
  if (!write_all(descriptor_, bytes)) {
    fail_to_spool();
  }
}

bool write_all(int descriptor, std::string_view bytes) {
  while (!bytes.empty()) {
    const ssize_t count = write(descriptor, bytes.data(), bytes.size());
    if (count >= 0) {
      bytes.remove_prefix(static_cast<std::size_t>(count));
    } else if (errno == EAGAIN) {
      pollfd writable{descriptor, POLLOUT, 0};
      poll(&writable, 1, -1);
    } else if (errno != EINTR) {
      return false;
    }
  }
  return true;
}

std::string system_error_text() { return std::generic_category().message(errno); }

}  // namespace qrlabel
