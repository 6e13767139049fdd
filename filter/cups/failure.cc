#include "cups/failure.h"

#include <poll.h>
#include <sys/ioctl.h>
#include <sys/stat.h>
#include <unistd.h>

namespace qrlabel {

void wait_until_error_is_read() {
  constexpr int most_milliseconds = 1500;
  struct stat status {};
  if (fstat(STDERR_FILENO, &status) != 0 || !S_ISFIFO(status.st_mode)) {
    return;
  }
  pollfd reader_gone{STDERR_FILENO, 0, 0};
  for (int waited = 0; waited < most_milliseconds; ++waited) {
    int unread = 0;
    if (ioctl(STDERR_FILENO, FIONREAD, &unread) != 0 || unread == 0 ||
        poll(&reader_gone, 1, 1) > 0) {
      return;
    }
  }
}

}  // namespace qrlabel
