#include "cups/stored_ppd.h"

#include <fcntl.h>
#include <sys/stat.h>
#include <unistd.h>

#include <array>
#include <cerrno>
#include <cstdlib>
#include <ctime>

#include "common/error.h"
#include "common/file.h"
#include "common/strings.h"

namespace qrlabel {
namespace {

JobError failure(std::string_view task, const std::string& path) {
  const char* remedy = errno == EACCES || errno == EPERM
                           ? "run this with sudo"
                           : "see that its disk is writable and has room";
  const std::string cause = system_error_text();
  return JobError("{} cannot be {} ({}); {}", quote(path, 300), task, cause, remedy);
}

/// cupsd prefers its cache to a PPD that is not newer by a whole second.
bool date_after_cache(const File& file) {
  timespec time{};
  clock_gettime(CLOCK_REALTIME, &time);
  ++time.tv_sec;
  return futimens(file.descriptor(), std::array{time, time}.data()) == 0;
}

}  // namespace

std::filesystem::path stored_ppd_folder() {
  const char* root = std::getenv("CUPS_SERVERROOT");
  return std::filesystem::path(root != nullptr ? root : QRLABEL_SERVERROOT) / "ppd";
}

std::optional<std::string> StoredPpd::read() const {
  const File file(open(path_.c_str(), O_RDONLY | O_CLOEXEC));
  if (file.descriptor() >= 0) {
    return file.read_all();
  }
  if (errno != ENOENT) {
    throw failure("read", path_);
  }
  return std::nullopt;
}

void StoredPpd::replace(std::string_view text) const {
  std::string draft = path_ + ".XXXXXX";
  const File file(mkostemp(draft.data(), O_CLOEXEC));
  if (file.descriptor() < 0) {
    throw failure("replaced", path_);
  }
  unlink(backup().c_str());
  struct stat old {};
  if (stat(path_.c_str(), &old) != 0 || fchown(file.descriptor(), old.st_uid, old.st_gid) != 0 ||
      fchmod(file.descriptor(), old.st_mode) != 0 || !write_all(file.descriptor(), text) ||
      fsync(file.descriptor()) != 0 || !date_after_cache(file) ||
      link(path_.c_str(), backup().c_str()) != 0 || rename(draft.c_str(), path_.c_str()) != 0) {
    const int cause = errno;
    unlink(draft.c_str());
    errno = cause;
    throw failure("replaced", path_);
  }
}

}  // namespace qrlabel
