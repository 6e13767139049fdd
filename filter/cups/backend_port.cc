#include "cups/backend_port.h"

#include <unistd.h>

#include <csignal>

#include "common/error.h"
#include "common/file.h"

namespace qrlabel {
namespace {

volatile std::sig_atomic_t terminated = 0;

}  // namespace

BackendPort::BackendPort() {
  (void)std::signal(SIGPIPE, SIG_IGN);
  (void)std::signal(SIGTERM, [](int /*signal*/) { terminated = 1; });
}

void BackendPort::write(std::string_view bytes) {
  if (!write_all(STDOUT_FILENO, bytes)) {
    throw JobError(
        "the printer stopped taking data ({}); check it, see which labels came out, and "
        "print the rest",
        system_error_text());
  }
}

bool BackendPort::cancelled() const { return terminated != 0; }

}  // namespace qrlabel
